"""Accuracy over speed, as SVG."""

from html import escape
from math import ceil, floor, log10

LEFT, TOP, WIDTH, HEIGHT = 48, 32, 640, 300
OURS, THEIRS = "#d55e00", "#555555"


def label_position(name, places):
    """A label goes to the right of its point, or above or below it if another point is in the way."""
    left, top = places[name]
    for other, (other_left, other_top) in places.items():
        if other != name and abs(other_left - left) < 110 and abs(other_top - top) < 14:
            return 0, -10 if top < other_top else 19, "middle"
    return 9, 4, "start"


def scatter(points):
    """From each tagger's name to its speed and its accuracy. Speed has a logarithmic scale."""
    speeds, scores = zip(*points.values())
    slowest, fastest = log10(min(speeds) / 2.5), log10(max(speeds) * 4)
    lowest, highest = floor(min(scores) - 0.2), ceil(max(scores) + 0.2)

    def x(speed):
        return round(LEFT + WIDTH * (log10(speed) - slowest) / (fastest - slowest), 1)

    def y(score):
        return round(TOP + HEIGHT * (highest - score) / (highest - lowest), 1)

    def text(left, top, words, anchor="start", colour="black"):
        place = f'x="{left:.1f}" y="{top:.1f}" text-anchor="{anchor}"'
        return f'<text {place} fill="{colour}">{escape(words)}</text>'

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    parts.append(text(12, TOP - 14, "Accuracy on English Penn tags, %"))
    parts.append(text(LEFT + WIDTH, TOP + HEIGHT + 40, "Speed on one core, times hunpos", "end"))
    for score in range(lowest, highest + 1):
        parts.append(f'<path d="M{LEFT} {y(score)}h{WIDTH}" stroke="#e4e4e4"/>')
        parts.append(text(LEFT - 8, y(score) + 4, str(score), "end"))
    for speed in (step * 10**power for power in range(-3, 3) for step in (1, 3)):
        if slowest <= log10(speed) <= fastest:
            parts.append(f'<path d="M{x(speed)} {TOP}v{HEIGHT}" stroke="#e4e4e4"/>')
            parts.append(text(x(speed), TOP + HEIGHT + 18, f"{speed:g}", "middle"))
    places = {name: (x(speed), y(score)) for name, (speed, score) in points.items()}
    ours = {name: place for name, place in places.items() if name.startswith("lexicon")}
    for name, (left, top) in places.items():
        colour = OURS if name in ours else THEIRS
        across, down, anchor = label_position(name, ours) if name in ours else (-9, 4, "end")
        parts.append(f'<circle cx="{left}" cy="{top}" r="5" fill="{colour}"/>')
        parts.append(text(left + across, top + down, name, anchor, colour))
    size = f'width="{LEFT + WIDTH + 16}" height="{TOP + HEIGHT + 52}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    return "\n".join([head, *parts, "</svg>\n"])
