"""Free text that changes the train: a dead brake, a wagon taken out, cast-iron shoes. It is only ever warned of."""

import re

from .folding import folded, stems, words

_CUT_OUT = stems(
    "выкл|вимк|отключ|не включ|cut out|без тормоз|без торм|без автоторм|без гальм|без автогальм|нет тормоз|"
    "нет автоторм|пролетн|пролетк|тормоз не|тормоза не|не тормозит|не тормозят|нетормозн|бестормозн|brake off|"
    "brakes off|no brake|without brake|unbraked|through pipe"
)
_CUT_OUT_SHORT = words("откл")
_ABBREVIATED = re.compile(r"(?<![\w/])б/(?:т|торм)(?![\w/])", re.IGNORECASE)
_BRAKE = words("торм*|автоторм*|а т|гальм*|автогальм*|воздухораспр*|повітророзпод*|вр|разобщ*|розєдн*|brake*")
_FAULT = stems(
    "неиспр|не испр|недейств|не действ|бездейств|нераб|не раб|не сраб|отказ|перекр|закрыт|закрит|заглуш|отсутств|"
    "снят|сломан|несправ|не прац|не діє|не діють|inoperative|isolated|defect|fault|fail|dead|disabled|not work|"
    "out of order"
)
_OTHER_BRAKE = re.compile(
    rf"{stems('ручн|стояноч|hand|parking').pattern} {_BRAKE.pattern}|{_BRAKE.pattern} {stems('башмак|площадк').pattern}"
)
_DETACHED = words(
    "отцеплен*|отцепить|отцепка|отцеп|исключен|исключены|исключить|вычеркнут*|выброшен*|выставлен из|снят с поезда|"
    "убран из|остается на|остаются на|оставлен на|оставлены на|не идет|не идут|не следует|не следуют|не отправл*|"
    "відчеплен*|відчепити|виключено|виключений|detached|uncoupled|removed|excluded|set out|left behind"
)
_IRON = stems("чуг|чавун|cast iron")
_SHOES = words("колод*|кол|shoe*|blocks")
# «Чугун» alone is a cargo.
_IRON_ALONE = words("чугунные|чавунні")


def says_cut_out(cell: str) -> bool:
    """
    >>> [says_cut_out(text) for text in ("Тормоз вагона 6 неисправен", "б/т", "Неисправен люк", "Тормоза исправны")]
    [True, True, False, False]
    """
    text = _OTHER_BRAKE.sub("", folded(cell))
    if _CUT_OUT.search(text) or _CUT_OUT_SHORT.search(text) or _ABBREVIATED.search(cell):
        return True
    return bool(_FAULT.search(text) and _BRAKE.search(text))


def says_detached(cell: str) -> bool:
    return bool(_DETACHED.search(folded(cell)))


def says_cast_iron(cell: str) -> bool:
    text = folded(cell)
    return bool(_IRON.search(text) and (_SHOES.search(text) or _IRON_ALONE.fullmatch(text)))
