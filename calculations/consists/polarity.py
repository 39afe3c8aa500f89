"""What a yes, a 1 or a plus means under a brake's caption."""

import re

from .folding import any_of, folded, words

ON, OFF, UNCLEAR = "on", "off", "unclear"
_ON = any_of("вкл*|увімк*|ввімк*|исправ*|испр|справн*|работа*|рабоч*|действ*|on|cut in|working")
_OFF = any_of(
    "выкл*|откл*|вимк*|неиспр*|несправ*|нераб*|недейств*|перекр*|отсут*|off|out|isolated|disabled|faulty|inoperative"
)
_NOT = rf"(?:{any_of('не|без|not|without')}|^{any_of('нет|немає|no')})"
_STATE = re.compile(rf"(?P<unclear>{_NOT} {_OFF})|(?P<off>{_NOT}(?: {_ON})?|{_OFF})|(?P<on>{_ON})")
_YES, _NO = r"1|\+|да|так|yes", r"0|(?<=[(,;/ ])[-–—](?= ?[-–—=:])|нет|ні|no"
_MARK = rf"(?<!\w)(?:(?P<yes>{_YES})|{_NO})(?!\w)"
_WORD = r"(?P<word>(?:не |cut )?[^\W\d]+)"
_LEGENDS = [re.compile(rf"{_MARK} ?[-–—=:] ?{_WORD}"), re.compile(rf"{_WORD}\.? ?[-–—=:] ?{_MARK}")]
_YES_OR_NO = re.compile(rf"(?<!\w)(?:{_YES}) ?/ ?(?:0|-|нет|ні|no)(?!\w)|1 ?[-–—=:] ?(?:да|yes)|0 ?[-–—=:] ?(?:нет|no)")
_ABSENT = words("без|нет|немає|отсут*|no|without")


def _states(text: str) -> list[str]:
    return [found.lastgroup or UNCLEAR for found in _STATE.finditer(folded(text))]


def yes_means(caption: str) -> str | None:
    """None where the caption names no state.

    >>> [yes_means(f"Тормоз {text}") for text in ("вкл/выкл", "выключен", "(1-выкл, 0-вкл)", "выкл/вкл", "(тип)")]
    ['on', 'off', 'off', 'unclear', None]
    """
    text, asks_yes_or_no = _YES_OR_NO.subn(" ", caption.lower())
    legend = {
        UNCLEAR if state == UNCLEAR else ON if bool(found["yes"]) == (state == ON) else OFF
        for pattern in _LEGENDS
        for found in pattern.finditer(text)
        for state in _states(found["word"])
    }
    if legend:
        return legend.pop() if len(legend) == 1 else UNCLEAR
    if not (states := _states(text)):
        return ON if asks_yes_or_no and " " not in folded(text) else None
    if re.search(r"[01+]", text):
        return UNCLEAR
    return states[0] if len(set(states)) == 1 or states == [ON, OFF] else UNCLEAR


def names_absence(caption: str) -> bool:
    """A no under «Без ручного тормоза» says that there is one. Under «Ручной тормоз неисправен» it does not."""
    return bool(_ABSENT.search(folded(caption)))
