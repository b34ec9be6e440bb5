"""The words that help the built-in rules to find sentences. Each is in lower case, without its full stop."""

from lexicon.text.tokenizer.version1.wordlists import word_set

# These are ordinary words too, so they count as abbreviations only before a number.
BEFORE_NUMBERS = word_set(
    "no nos nr fig figs vol vols pp ch chap sec art para eq ed op mar jun jul sep okt dez"
)
# After an abbreviation, one of these words with a capital begins a new sentence.
OPENERS = word_set(
    "the a an i he she it we they you this that these those there here but and so if when what why how "
    "who as in my our his her their its your please thanks however then now also do is are after while"
)
# In German, a number with a full stop is an ordinal when it stands next to one of these words.
BEFORE_ORDINALS = word_set("am im vom zum zur beim der den dem des das")
AFTER_ORDINALS = word_set(
    "januar jänner februar märz april mai juni juli august september oktober november dezember jahrhundert"
)
