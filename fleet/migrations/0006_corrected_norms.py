"""Corrections after reading instruction 808 of 2022, for sites that hold the first release's tables.

They go into every edition, copies and frozen ones too, since a wrong figure must not go on certifying trains. A value
that a site has changed is left as it is, and each change is written to the audit trail. A new database has no rows
yet, and takes everything from the data files.
"""

import csv
import secrets
from decimal import Decimal

from django.db import migrations

SHIPPED_EDITIONS = ("rules-2025", "classic")
READ_IN_808 = {"source_id": "i808-2022", "grade": "A"}
# A model, the rows that are still as they were shipped, and what they become.
CORRECTIONS = [
    (
        "Source",
        {
            "code": "i808-2022",
            "name_en": "Instruction No 808 of 2022, annex М, as cited by a secondary source",
            "name_ru": "Инструкция № 808 (2022), приложение М, по вторичному источнику",
        },
        {"name_en": "Wagon inspector's instruction No 808 of 2022", "name_ru": "Инструкция осмотрщику вагонов № 808 (2022)"},
    ),
    ("CarType", {"code": "coach_double_deck", "mark": ""}, {"mark": "ДТ"}),
    ("CarType", {"code__in": ("coach_disc", "coach_double_deck")}, {"disc_brakes": True}),
    ("CarType", {"mark__contains": "ДТ"}, {"disc_brakes": True}),
    ("CarType", {"code": "coach_ric"}, {"ric": True}),
    ("CarType", {"mark__contains": "РИЦ"}, {"ric": True}),
    ("CarType", {"code__in": ("hopper_cnii", "hopper_dvz", "hopper_dvzm")}, {"hopper_doser": True}),
    (
        "CarType",
        {"code": "coach_ric", "name_en": "RIC coach with KE brake", "name_ru": "Пассажирский РИЦ с тормозом КЕ"},
        {"name_en": "RIC or ВЛ-РИЦ coach with KE brake", "name_ru": "Пассажирский РИЦ или ВЛ-РИЦ с тормозом КЕ"},
    ),
    ("Category", {"code": "passenger_130", "coach_speed_kmh": 140}, {"coach_speed_kmh": 130}),
    ("Category", {"code__in": ("refrigerated_100", "refrigerated_120")}, {"needs": "refrigerator"}),
    ("Category", {"code__in": ("passenger_ric_140", "passenger_ric_160")}, {"needs": "ric"}),
    ("Category", {"code__in": ("high_speed_disc", "high_speed_track_brake")}, {"needs": "disc"}),
    ("Category", {"code__in": ("joined_separate_pipes", "joined_common_pipe", "joined_empty")}, {"joined": True}),
    *(
        (
            "CoachPressing",
            {"car_type": "coach_double_deck", "to_speed_kmh": speed, "pressing_tf": tf, "source": "rules", "grade": "C"},
            READ_IN_808,
        )
        for speed, tf in ((120, 12), (140, 15), (160, 15))
    ),
    (
        "WagonPressing",
        {"car_type": "container_fast", "loaded_tf": "12.5", "medium_tf": "9.5", "empty_tf": "3.5", "source": "rules", "grade": "B"},
        READ_IN_808,
    ),
    ("Figure", {"code": "rule_required", "source": "i808-2022", "grade": "C"}, {"grade": "A"}),
    (
        "Figure",
        {"code": "tightness_high_charge_max", "value": "5.6", "source": "i808"},
        {"value": Decimal("5.5"), "source_id": "i808-2022"},
    ),
    (
        "Figure",
        {
            "code": "allowance_axle_load_t",
            "name_en": "Composite allowance: mean axle load over, t",
            "name_ru": "Льгота по композиционным колодкам: средняя нагрузка на ось более, т",
        },
        {
            "name_en": "Composite allowance: some wagon has an axle load over, t",
            "name_ru": "Льгота по композиционным колодкам: есть вагон с нагрузкой на ось более, т",
        },
    ),
    *(
        ("Figure", {"code": code, "value": value, "source": "rules", "grade": "C"}, {"grade": "B"})
        for code, value in {
            "uncounted_tf_per_100t": 60,
            "uncounted_max_speed_kmh": 120,
            "stroke_reduced_over_mm": 180,
            "stroke_cut_out_over_mm": 230,
            "stroke_share_numerator": 2,
            "stroke_share_denominator": 3,
            "locomotive_medium_percent": 70,
        }.items()
    ),
]
CAR_TYPES = """\
code,is_coach,mode_rule,all_metal,disc_brakes,ric,hopper_doser,mark,name_en,name_ru
hopper_55_76,no,freight,no,no,no,yes,,"Hopper-doser 55-76, 55-76М","Хоппер-дозатор 55-76, 55-76М"
coach_4492,yes,,yes,yes,no,no,ДТ,Coach 61-4492,Пассажирский 61-4492
coach_4476,yes,,yes,yes,yes,no,ДТ РИЦ,RIC coach 61-4476 with disc brakes,Пассажирский РИЦ 61-4476 с дисковыми тормозами
coach_4523,yes,,yes,yes,no,no,ДТ,"Coach 61-4523, 61-4524, 61-4525","Пассажирский 61-4523, 61-4524, 61-4525"
coach_talgo,yes,,no,yes,no,no,ДТ,Talgo coach,Пассажирский «Тальго»
"""
COACH_PRESSING = """\
car_type,shoes,min_tare_t,to_speed_kmh,pressing_tf,source,grade
coach,composite,53,130,11,i808-2022,A
coach,composite,48,130,10,i808-2022,A
coach,composite,42,130,9,i808-2022,A
coach_ric,composite,,120,10,i808-2022,A
coach_ric,composite,,140,13,i808-2022,A
coach_ric,composite,,160,13,i808-2022,A
coach_4492,,,120,12,i808-2022,A
coach_4492,,,140,15,i808-2022,A
coach_4492,,,160,16,i808-2022,A
coach_4476,,,120,12,i808-2022,A
coach_4476,,,140,15,i808-2022,A
coach_4476,,,160,15,i808-2022,A
coach_4523,,,120,12,i808-2022,A
coach_4523,,,140,16,i808-2022,A
coach_4523,,,160,16,i808-2022,A
coach_talgo,,,120,17,i808-2022,A
coach_talgo,,,140,19,i808-2022,A
coach_talgo,,,160,19,i808-2022,A
coach_talgo,,,200,20,i808-2022,A
"""
WAGON_PRESSING = """\
car_type,shoes,loaded_tf,medium_tf,empty_tf,source,grade
hopper_55_76,composite,,7,3.5,i808-2022,A
"""
FIGURES = """\
code,value,source,grade,name_en,name_ru
rule_joined,,rules,C,A joined train runs as its weakest consist would,Соединённый поезд следует по составу с наименьшим нажатием
rule_green_signal,,rules,B,The three-aspect speed needs a green cab signal,Скорость при трёхзначной автоблокировке действует при зелёном огне локомотивного светофора
cast_iron_coach_max_kmh,120,rules,B,"Coaches with cast-iron shoes: speed to, km/h","Пассажирские вагоны с чугунными колодками: скорость до, км/ч"
freight_cut_out_coaches,2,i808-2022,A,"Coaches that run cut out in a freight train, at most","Пассажирских вагонов, следующих в грузовом поезде с выключенным тормозом, не более"
long_empty_over_axles,350,i808-2022,A,Brakes may be cut out on purpose in an empty train with axles over,Тормоза можно выключать в порожнем поезде с числом осей более
long_empty_one_in,4,i808-2022,A,"In such a train, at most one wagon in",В таком поезде не более одного вагона из
longer_empty_over_axles,400,i808-2022,A,More may be cut out in an empty train with axles over,Больше тормозов можно выключать в порожнем поезде с числом осей более
longer_empty_one_in,3,i808-2022,A,"In that longer train, at most one wagon in",В таком более длинном поезде не более одного вагона из
long_empty_tail_wagons,5,i808-2022,A,Last wagons that must then brake,Последних вагонов с включённым тормозом при этом
steep_charge_permille,18,rules,B,"Loaded freight takes the higher charging pressure on long descents from, ‰","Повышенное зарядное давление гружёного поезда на затяжных спусках от, ‰"
heavy_empty_tare_t,26,rules,C,"Empties that may leave short have a tare over, t","Порожние вагоны, допускаемые с пониженным нажатием: тара более, т"
"""
# A table's name, its model, the columns that identify a row, and its new rows.
NEW_ROWS = [
    ("coach_pressing", "CoachPressing", ("car_type", "shoes", "min_tare_t", "to_speed_kmh"), COACH_PRESSING),
    ("wagon_pressing", "WagonPressing", ("car_type", "shoes"), WAGON_PRESSING),
    ("figures", "Figure", ("code",), FIGURES),
]
KEYS = {model: key for _table, model, key, _rows in NEW_ROWS}


def _values(model, row):
    values = {}
    for name, text in row.items():
        field = model._meta.get_field(name)
        if field.get_internal_type() == "BooleanField":
            values[name] = text == "yes"
        else:
            values[field.attname] = None if text == "" and field.null else field.to_python(text)
    return values


def _audit(apps, action, row, before, after):
    name = type(row).__name__
    parts = [getattr(row, "edition_id", None), *(row.serializable_value(key) for key in KEYS.get(name, ("code",)))]
    states = (
        {key: float(value) if isinstance(value, Decimal) else value for key, value in state.items()}
        for state in (before, after)
    )
    apps.get_model("brakeweb", "AuditEvent").objects.create(
        actor="brakeweb",
        action=action,
        subject=f"{name}: " + " · ".join(str(part) for part in parts if part),
        **dict(zip(("before", "after"), states)),
    )


def _correct(apps):
    for name, shipped, correct in CORRECTIONS:
        for row in apps.get_model("fleet", name).objects.filter(**shipped).exclude(**correct):
            _audit(apps, "change", row, {key: getattr(row, key) for key in correct}, correct)
            type(row).objects.filter(pk=row.pk).update(**correct)


def _overrides_an_edit(model, values):
    """A site that lowered the 140 km/h figure, or removed it, has set its own for 130 km/h too."""
    if values.get("to_speed_kmh") != 130:
        return False
    same = {name: values[name] for name in ("edition_id", "car_type_id", "shoes", "min_tare_t")}
    return not model.objects.filter(**same, to_speed_kmh=140, pressing_tf__gte=values["pressing_tf"]).exists()


def _add(apps, editions):
    CarType, loaded = apps.get_model("fleet", "CarType"), []
    ours = set(CarType.objects.filter(code__in=("coach", "coach_ric")).values_list("code", flat=True))
    for row in csv.DictReader(CAR_TYPES.splitlines()):
        loaded.append(f"car_types/{row['code']}")
        if not CarType.objects.filter(code=row["code"]).exists():
            _audit(apps, "add", CarType.objects.create(**_values(CarType, row)), {}, _values(CarType, row))
            ours.add(row["code"])
    for table, name, key, text in NEW_ROWS:
        model = apps.get_model("fleet", name)
        for row in csv.DictReader(text.splitlines()):
            loaded += ["/".join([edition, table, *(row[part] for part in key)]) for edition in SHIPPED_EDITIONS]
            if "car_type" in row and row["car_type"] not in ours:
                continue
            for edition in editions:
                values = _values(model, row | {"edition": edition})
                same = _values(model, {part: row[part] for part in key} | {"edition": edition})
                if not model.objects.filter(**same).exists() and not _overrides_an_edit(model, values):
                    _audit(apps, "add", model.objects.create(**values), {}, values)
    ShippedRow = apps.get_model("fleet", "ShippedRow")
    ShippedRow.objects.bulk_create([ShippedRow(key=key) for key in loaded], ignore_conflicts=True)


def correct_norms(apps, editor):
    editions = list(apps.get_model("fleet", "Edition").objects.values_list("code", flat=True))
    if not editions:
        return
    for code in ("i808-2022", "rules"):
        apps.get_model("fleet", "Source").objects.get_or_create(code=code, defaults={"name_en": code, "name_ru": code})
    _correct(apps)
    _add(apps, editions)
    apps.get_model("fleet", "Revision").objects.update(token=secrets.token_hex(16))


class Migration(migrations.Migration):
    dependencies = [("fleet", "0005_stock_and_joined"), ("brakeweb", "0004_refusals")]

    operations = [migrations.RunPython(correct_norms)]
