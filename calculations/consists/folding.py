"""Text reduced to what identifies it, and patterns over such text."""

import re
from functools import lru_cache

# Latin look-alikes and Ukrainian letters fold into Russian ones, in the vocabulary and in the file alike.
_FOLD = str.maketrans("abcehkmoptxyёіiїєґй", "авсенкмортхуеиииеги", "'’`ʼ\ufffd")
_WORD = re.compile(r"[^\W_]+|№")
_LONGEST_REMEMBERED = 200


def _fold(text: str) -> str:
    return " ".join(_WORD.findall(text.lower().replace("#", "№").translate(_FOLD)))


_fold_again = lru_cache(maxsize=4096)(_fold)


def folded(text: str) -> str:
    """Lower-case words with single spaces between them.

    >>> folded("  НОМЕР  Baгoнa:") == folded("номер вагона")
    True
    """
    return _fold_again(text) if len(text) <= _LONGEST_REMEMBERED else _fold(text)


def any_of(listed: str) -> str:
    """Part of a pattern for folded text. An entry is a whole word, or with a closing * the start of one."""
    entries = (folded(entry) + (r"\w*" if entry.endswith("*") else "") for entry in listed.split("|"))
    return rf"(?<!\S)(?:{'|'.join(entries)})(?!\S)"


def words(listed: str) -> re.Pattern[str]:
    """A pattern that finds any of these entries in folded text.

    >>> [bool(words("тара|вес*").search(folded(text))) for text in ("Тара, т", "Тариф", "Весы", "Навес")]
    [True, False, True, False]
    """
    return re.compile(any_of(listed))


def stems(listed: str) -> re.Pattern[str]:
    """A pattern that finds, in folded text, a word starting with any of these."""
    return words(listed.replace("|", "*|") + "*")


def vocabulary(meanings: dict[object, str]) -> dict[str, object]:
    return {folded(word): meaning for meaning, listed in meanings.items() for word in listed.split("|")}
