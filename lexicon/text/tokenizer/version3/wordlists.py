"""The words that the rules know. Each is in lower case, without its full stop."""

from lexicon.text.tokenizer.version1 import wordlists as version1
from lexicon.text.tokenizer.version1.wordlists import word_set

# Abbreviations that stand before a name or a number, and so never end a sentence.
TITLES = version1.TITLES | word_set(
    "assoc asst atty brig cpl pvt insp mgr mmes mlles dott dra eg ie incl esp resp av"
)
# All abbreviations, including those that may end a sentence.
ABBREVIATIONS = (
    TITLES
    | version1.ABBREVIATIONS
    | word_set("eds dist mfg natl plc pkwy tbsp tsp yrs janv févr juil déc см стр напр проф руб тыс")
)
# These may be ordinary words too, so they count as abbreviations only before a number.
BEFORE_NUMBERS = word_set(
    "no nos nr n° nº fig figs tab tbl vol vols p pp ch chap chs sec sect secs art para par eq eqs eqn "
    "ed op ref refs ex pt pg pag pág abb abs kap bd env mar jun jul sep okt dez рис табл гл"
)
# After an abbreviation, one of these words with a capital begins a new sentence.
OPENERS = word_set(
    "the a an i he she it we they you this that these those there here but and so if when what why how "
    "who as in my our his her their its your please thanks however then now also do is are after while "
    "did does was were where which yet for at on some many most both although because since"
)
# In `"Why?" Alice asked`, one of these verbs shows that the sentence goes on after the quotation.
REPORTING_VERBS = word_set(
    "said says asked asks replied answered cried shouted whispered exclaimed inquired added thought called"
)
# A hyphen before one of these stays on its word, as in `pre- and post-war`.
CONJUNCTIONS = word_set("and or nor und oder bzw sowie et ou och eller og")
FRENCH_CLITICS = word_set(
    "-je -tu -il -elle -on -nous -vous -ils -elles -ce -moi -toi -le -la -les -lui -y -en"
)
# In German, a number with a full stop is an ordinal when it stands next to one of these words.
BEFORE_ORDINALS = word_set("am im vom zum zur beim der den dem des das")
AFTER_ORDINALS = word_set(
    "januar jänner februar märz april mai juni juli august september oktober november dezember jahrhundert"
)
# A pattern for the units that are split from their number, as in `20mg`.
UNITS = (
    r"(?i:[ap]m|k|[mckn]m|[mkµμ]g|mcg|[mcd]l|lbs?|oz|ft|mph|kph"
    r"|hrs?|mins?|secs?|ms|[kmgt]b|[kmg]?hz|kwh?|kcal)|g"
)
