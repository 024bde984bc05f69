"""What the names of a statistics table's columns mean."""

import re
from collections.abc import Hashable
from enum import Enum
from functools import lru_cache

from .._tables.names import ROW_NUMBER, column_key, column_words

# Keys in the order in which they win, within their kind.
CORRECTED_KEYS = ("pcorr", "pvalcorr", "padj", "padjusted", "adjp", "adjpvalue", "ptukey")
RAW_KEYS = ("pval", "pvalue", "p", "punc")
FLAG_KEYS = ("reject", "differs")

P = (
    r"(p(r|rob|robability)?(val(ue|or|eur)?s?|wert|v|[tzf]|diff|chisq?)?|(valor|valeur)p"
    r"|sig(n|nificance|nification|nifikanz)?)"
)
METHOD = (
    r"(bonf(err?onn?i)?|holm|hs|s[ií]d[aá]k|šídák|tukey(kramer)?|hsd|scheff[eé]|fdr|bh|by|benjamini|hochberg"
    r"|yekutieli|hommel|dunnett|games|howell|fwer?|mvt|storey)"
)
ADJUSTED = r"(adj(ust(ed|ment)?)?|corr(ected|ection)?|cor|korr(igiert)?|ajust[eé]e?|ajustado)"
UNADJUSTED = rf"(unc|(un|no[nt]?){ADJUSTED}|raw|nominal|asymp|exact|[12]tailed|twosided|[12]sided)"
MARK = rf"({ADJUSTED}|{METHOD})"
CORRECTED = re.compile(
    rf"{MARK}{{1,4}}{P}{MARK}{{0,4}}a?|{P}{MARK}{{1,4}}(val(ue)?)?|{MARK}{{0,3}}q(val(ue)?s?){METHOD}{{0,3}}"
    rf"|(fdr|fwer?|bh|bonf(err?onn?i)?|holm|s[ií]d[aá]k|hochberg|hommel|benjamini){{1,3}}({ADJUSTED}|q)?"
)
RAW = re.compile(rf"{UNADJUSTED}{{0,2}}{P}{UNADJUSTED}{{0,2}}|sig[a-c]")
FLAG = re.compile(r".*(reject(ed)?|differs|signif(icant)?|belowthreshold|stars?|signifcodes?).*|summary")
STATISTIC = re.compile(
    r"(.* )?(estimates?|est|effect|diff(erences?)?|dif|meandiff|means?|medians?|emmeans?|lsmeans?"
    r"|coef(ficient)?|beta|delta|ratio|odds|fold|log\w*|lfc|smd|es|or|hr|rr|auc|phi|a 12|kappa|icc|fst"
    r"|hedges|cohens?|cles|eta|omega|glass|cliffs?|rbc|power|se|sem|sd|std|stderr|err(or|ore|eur)?|fehler|variance"
    r"|ci|cl|lcl|ucl|conf|confidence|lower|upper|lwr|upr|df|dof|statistics?|stat|tstat|tvalue|zvalue|bf"
    r"|min(imum)?|max(imum)?|q \d+|quartile|range|iqr"
    r"|psihat|crit(ical)?|alpha|null|correlation|rho|tau|count|size|sigma|distance|biserial|similarity)( .*)?"
    r"|[tzfhuvwdrng]( (value|score|val|\d))?|chi( .*)?"
)
# Under such a name, True would mean the opposite of "differs".
NEGATED = re.compile(
    r"not?|non\w*|ns|same|equal|equiv\w*|similar|homogen\w*|overlap\w*|(accept|retain|fail|insig)\w*"
)
CONTRAST = re.compile(r".*(contrast|compar|hypothes|pair|versus).*")


class Meaning(Enum):
    CORRECTED, RAW, FLAG, STATISTIC, SOME_P, UNKNOWN = range(6)


@lru_cache(1024)
def meaning_of(name: Hashable) -> Meaning:
    key, words = column_key(name)[:60], column_words(name)
    if CORRECTED.fullmatch(key):
        return Meaning.CORRECTED
    if RAW.fullmatch(key):
        return Meaning.SOME_P if str(name).endswith(("*", "'", "\u2032")) else Meaning.RAW
    if is_negated(name):
        return Meaning.STATISTIC
    if FLAG.fullmatch(key):
        return Meaning.FLAG
    has_p = any(re.fullmatch("p|pr|pval|pvalues?|padj|qval|qvalue|fdr", word) for word in words)
    if has_p and not any(word.startswith(("log", "neglog")) for word in words):
        return Meaning.SOME_P
    return Meaning.STATISTIC if STATISTIC.fullmatch(" ".join(words)) else Meaning.UNKNOWN


def speaks_of_correction(name: object) -> bool:
    return any(re.fullmatch(f"{ADJUSTED}|{METHOD}|q", word) for word in column_words(name))


def is_negated(name: object) -> bool:
    words = column_words(name)
    return column_key(name) == "ns" or (
        any(map(NEGATED.fullmatch, words)) and "p" not in words and words != ["no"]
    )


def is_unnamed(name: object) -> bool:
    return bool(ROW_NUMBER.fullmatch(column_key(name)))


def is_contrast_name(name: object) -> bool:
    return bool(CONTRAST.fullmatch(column_key(name)))
