"""FROZEN: the words that the rules of version 1 know. Each is in lower case, without its full stop."""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Abbreviations that stand before a name or a number, and so never end a sentence.
TITLES = word_set(
    "mr mrs ms messrs dr drs prof rev hon sr sra srta st mt ft gen col capt lt sgt maj cmdr adm gov sen "
    "rep pres supt mme mlle hr fr vs cf viz e.g i.e bzw vgl ggf evtl inkl sog ca approx attn"
)
# All abbreviations, including those that may end a sentence.
ABBREVIATIONS = TITLES | word_set(
    "etc inc corp ltd co bros jr esq ph.d dept univ assn ave blvd rd hwy apt ste tel ext lb lbs oz sq "
    "misc govt intl al ibid usw feb apr aug sept oct nov dec jan tues thurs thu fri calif fla"
)
# A hyphen after one of these prefixes stays inside the word.
PREFIXES = word_set(
    "e x re co de un non anti pre post pro ex mid semi multi sub vice mis bi tri inter counter neo pseudo"
)
# French and Italian words that lose their vowel before another vowel, as in l'eau.
ELIDED = word_set("c d j l m n s t qu jusqu lorsqu puisqu quoiqu un all dall dell nell sull quest")
# English forms that are two words, with the offset at which the second word begins.
FUSED = {
    **dict.fromkeys(["cannot", "gonna", "wanna", "gotta", "didnt", "wasnt"], 3),
    **dict.fromkeys(["doesnt", "thats", "havent"], 4),
    **dict.fromkeys(["couldnt", "wouldnt"], 5),
    "isnt": 2,
}
# A pattern for English clitics, such as n't and 's.
CLITIC = r"(?i:n['’]t|['’](?:s|m|d|re|ve|ll))"
