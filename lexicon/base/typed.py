"""`typing`, for the modules that `tag` starts with. A type checker sees the real names.

With the real `typing`, tagging one sentence takes 9% longer (a model of EWT, Python 3.11), because the
module must be imported and each named tuple compiles a constructor. A test checks that `tag` avoids it.
"""

from operator import itemgetter

__all__ = ["Any", "AnyStr", "NamedTuple", "NoReturn", "Protocol", "TypeAlias", "TypeVar", "cast"]
TYPE_CHECKING = False

if TYPE_CHECKING:
    from typing import Any, AnyStr, NamedTuple, NoReturn, Protocol, TypeAlias, TypeVar, cast
else:
    Any = AnyStr = NoReturn = Protocol = TypeAlias = object

    def TypeVar(name):
        return object

    def cast(kind, value):
        return value

    class NamedTuple(tuple):
        """The standard one compiles a constructor for each class. These share one, and have no `_make`."""

        def __init_subclass__(cls):
            if NamedTuple not in cls.__bases__:
                return
            cls._fields = cls.__match_args__ = tuple(cls.__annotations__)
            cls._field_defaults = {name: vars(cls)[name] for name in cls._fields if name in vars(cls)}
            for place, name in enumerate(cls._fields):
                setattr(cls, name, property(itemgetter(place)))

        def __new__(cls, *values, **named):
            rest, given = cls._fields[len(values) :], cls._field_defaults | named
            if len(values) > len(cls._fields) or not named.keys() <= set(rest) <= given.keys():
                raise TypeError(f"{cls.__name__} takes each of {cls._fields} once")
            return tuple.__new__(cls, [*values, *[given[name] for name in rest]])

        def __setattr__(self, name, value):
            raise AttributeError(f"{type(self).__name__} cannot be changed")

        def __repr__(self):
            return f"{type(self).__name__}({', '.join(f'{k}={v!r}' for k, v in self._asdict().items())})"

        def __getnewargs__(self):
            return tuple(self)

        def _asdict(self):
            return dict(zip(self._fields, self))

        def _replace(self, **changes):
            return type(self)(**self._asdict() | changes)
