import csv
import secrets

from django.db import migrations

SOURCES = """\
code,name_en,name_ru
test-order,"The order of a brake test, from a depot instructors' memo of 2024 and the open application LocoDriver","Порядок опробования по памятке машинистов-инструкторов депо (2024) и открытому приложению LocoDriver"
"""
FIGURES = """\
code,value,source,grade,name_en,name_ru
blow_through_min_s,8,i808-2022,A,"Blowing through: the end cock is open from, s","Продувка: концевой кран открыт от, с"
blow_through_max_s,10,i808-2022,A,"Blowing through: the end cock is open to, s","Продувка: концевой кран открыт до, с"
release_pause_s,120,i808-2022,A,"Release time: the pause after blowing through, s","Время отпуска: пауза после продувки, с"
reduction_light_min,0.5,i808-2022,A,"Reduction for timing the release, and in a passenger train, from, kgf/cm²","Ступень для замера отпуска и в пассажирском поезде, от, кгс/см²"
reduction_light_max,0.6,i808-2022,A,"The same, to, kgf/cm²","То же, до, кгс/см²"
reduction_freight_min,0.6,i808-2022,A,"Reduction for testing a freight train, from, kgf/cm²","Ступень при опробовании грузового поезда, от, кгс/см²"
reduction_freight_max,0.7,i808-2022,A,"The same, to, kgf/cm²","То же, до, кгс/см²"
tightness_lead_min,0.4,i808-2022,A,"Tightness: the reservoirs first fall by, from, kgf/cm²","Плотность: снижение в главных резервуарах до замера, от, кгс/см²"
tightness_lead_max,0.5,i808-2022,A,"The same, to, kgf/cm²","То же, до, кгс/см²"
tightness_fall,0.5,i808-2022,A,"Tightness: the fall that is timed, kgf/cm²","Плотность: замеряемое снижение, кгс/см²"
pressure_fall_lead_s,20,i808-2022,A,"Passenger tightness: the wait after closing the cock, s","Плотность пассажирского: выдержка после перекрытия крана, с"
pressure_fall_s,60,i808-2022,A,"Passenger tightness: the fall is read over, s","Плотность пассажирского: время замера, с"
ep_cylinder_min,1.0,i808-2022,A,"Electro-pneumatic test: the locomotive's cylinders from, kgf/cm²","Опробование ЭПТ: давление в цилиндрах локомотива от, кгс/см²"
ep_cylinder_max,2.0,i808-2022,A,"The same, to, kgf/cm²","То же, до, кгс/см²"
long_hold_s,600,i808-2022,A,"The brakes are held on before a steep long descent, s","Выдержка в заторможенном состоянии перед крутым затяжным спуском, с"
long_hold_permille,18,i808-2022,A,"A long descent is steep from, ‰","Затяжной спуск считается крутым от, ‰"
frost_degrees,25,i808-2022,A,"The test's winter steps begin at, °C below zero","Зимний порядок опробования при морозе от, °C"
frost_applications,3,test-order,B,In such frost the driver first applies and releases so many times,Число торможений и отпусков перед опробованием в такой мороз
standing_freight_min,30,i808-2022,A,"A freight train needs a short test after standing over, min","Сокращённое опробование грузового после стоянки более, мин"
standing_passenger_min,20,i808-2022,A,"A passenger train needs a short test after standing over, min","Сокращённое опробование пассажирского после стоянки более, мин"
"""
STEPS = """\
test,position,step,who,after_step,wait_s,source,grade
freight_full,1,prepare,both,,,test-order,B
freight_full,2,tail_pressure,tail,,,i808-2022,A
freight_full,3,blow_through,tail,,,i808-2022,A
freight_full,4,release_time,tail,,,i808-2022,A
freight_full,5,tightness_ii,head,,,i808-2022,A
freight_full,6,apply,either,,,i808-2022,A
freight_full,7,tightness_iv,head,,,i808-2022,A
freight_full,8,applied,both,apply,120,i808-2022,A
freight_full,9,released,both,applied,,i808-2022,A
freight_alone,1,prepare,both,,,test-order,C
freight_alone,2,apply,either,,,test-order,C
freight_alone,3,tightness_iv,head,,,test-order,C
freight_alone,4,applied,both,apply,120,test-order,C
freight_alone,5,blow_through,tail,,,test-order,C
freight_alone,6,release_time,tail,,,test-order,C
freight_alone,7,tail_pressure,tail,,,test-order,C
freight_alone,8,released,both,applied,,test-order,C
freight_alone,9,tightness_ii,head,,,test-order,C
freight_plant,1,prepare,either,,,test-order,C
freight_plant,2,tail_pressure,tail,,,i808-2022,A
freight_plant,3,blow_through,tail,,,i808-2022,A
freight_plant,4,tightness_ii,head,blow_through,120,test-order,C
freight_plant,5,apply,either,,,i808-2022,A
freight_plant,6,applied,tail,apply,120,i808-2022,A
freight_plant,7,tightness_iv,head,,,i808-2022,A
freight_plant,8,release_time,tail,,,i808-2022,A
freight_plant,9,released,tail,applied,,i808-2022,A
freight_short,1,prepare,either,,,test-order,C
freight_short,2,tail_pressure,tail,,,i808-2022,A
freight_short,3,tightness_ii,head,,,i808-2022,A
freight_short,4,blow_through,tail,,,test-order,C
freight_short,5,apply,either,blow_through,120,test-order,C
freight_short,6,tightness_iv,head,,,test-order,C
freight_short,7,applied,tail,apply,120,test-order,C
freight_short,8,release_time,tail,,,i808-2022,A
freight_short,9,released,tail,applied,,i808-2022,A
passenger_full,1,prepare,both,,,test-order,B
passenger_full,2,charging,head,,,rules,B
passenger_full,3,blow_through,tail,,,i808-2022,A
passenger_full,4,pressure_fall,head,,,i808-2022,A
passenger_full,5,ep_apply,either,,,i808-2022,A
passenger_full,6,ep_applied,both,ep_apply,,i808-2022,A
passenger_full,7,ep_released,both,ep_applied,,i808-2022,A
passenger_full,8,apply,either,,,i808-2022,A
passenger_full,9,applied,both,apply,120,i808-2022,A
passenger_full,10,released,both,applied,,i808-2022,A
passenger_plant,1,charging,head,,,rules,B
passenger_plant,2,blow_through,tail,,,test-order,C
passenger_plant,3,pressure_fall,head,,,test-order,C
passenger_plant,4,ep_apply,either,,,i808-2022,A
passenger_plant,5,ep_applied,tail,ep_apply,,i808-2022,A
passenger_plant,6,ep_released,tail,ep_applied,,i808-2022,A
passenger_plant,7,apply,either,,,i808-2022,A
passenger_plant,8,applied,tail,apply,,i808-2022,A
passenger_plant,9,released,tail,applied,,i808-2022,A
passenger_short,1,charging,head,,,rules,B
passenger_short,2,blow_through,tail,,,test-order,C
passenger_short,3,pressure_fall,head,,,i808-2022,A
passenger_short,4,ep_apply,either,,,i808-2022,A
passenger_short,5,ep_applied,tail,ep_apply,,i808-2022,A
passenger_short,6,ep_released,tail,ep_applied,,i808-2022,A
passenger_short,7,apply,either,,,i808-2022,A
passenger_short,8,applied,tail,apply,,i808-2022,A
passenger_short,9,released,tail,applied,,i808-2022,A
"""


def add_steps(apps, editor):
    """Every edition gets them, a site's own and frozen ones too: no figure that a certificate used is changed."""
    editions = list(apps.get_model("fleet", "Edition").objects.values_list("code", flat=True))
    if not editions:
        return
    Source = apps.get_model("fleet", "Source")
    for row in csv.DictReader(SOURCES.splitlines()):
        Source.objects.get_or_create(code=row.pop("code"), defaults=row)
    for code in ("i808-2022", "rules"):
        Source.objects.get_or_create(code=code, defaults={"name_en": code, "name_ru": code})
    loaded = []
    for table, name, key, text in (
        ("figures", "Figure", ("code",), FIGURES),
        ("test_steps", "BrakeTestStep", ("test", "position"), STEPS),
    ):
        for row in csv.DictReader(text.splitlines()):
            row["source_id"] = row.pop("source")
            if "wait_s" in row:
                row["wait_s"] = row["wait_s"] or None
            for edition in editions:
                same = {part: row[part] for part in key}
                apps.get_model("fleet", name).objects.get_or_create(edition_id=edition, **same, defaults=row)
                if edition in ("rules-2025", "classic"):
                    loaded.append("/".join([edition, table, *same.values()]))
    ShippedRow = apps.get_model("fleet", "ShippedRow")
    ShippedRow.objects.bulk_create([ShippedRow(key=key) for key in loaded], ignore_conflicts=True)
    apps.get_model("fleet", "Revision").objects.update(token=secrets.token_hex(16))


class Migration(migrations.Migration):
    dependencies = [("fleet", "0007_test_steps")]

    operations = [migrations.RunPython(add_steps)]
