"""Gives each certificate its standings, from the answers that were stored with it. No issued record is touched."""

import re

from django.db import migrations

from brakeweb.immutability import protecting

LOOK_ALIKES = str.maketrans("ABCEHKMOPTXYЁ", "АВСЕНКМОРТХУЕ", " -")
FREIGHT_DUE = {"charging_pressure_kgf_cm2", "tail_pressure_kgf_cm2", "tightness_ii_s", "tightness_iv_s", "piston_stroke_mm"}
PASSENGER_DUE = {"charging_pressure_kgf_cm2", "pressure_fall_kgf_cm2"}
READINGS = FREIGHT_DUE | PASSENGER_DUE | {"feed_tightness_s", "release_time_s", "ep_voltage_v"}
UNHELD = {
    "code": "holding_unproven",
    "severity": "blocking",
    "positions": [],
    "message": {
        "en": "The train was short of hand brakes or skid shoes. Count them again.",
        "ru": "Поезду не хватало ручных тормозов или башмаков. Пересчитайте их.",
    },
}


def _stem(number):
    key = number.upper().translate(LOOK_ALIKES)
    digits = re.match("№?0*([0-9]+)", key)
    return digits[1] if digits else key


def _tail(record):
    tail = record.request.get("tail_wagon", "")
    text = str(tail).strip()
    return digits if (digits := "".join(text.split())).isdigit() else text


def _test_state(result, readings):
    if result["skid_shoes_required"] is None:
        due = PASSENGER_DUE | ({"ep_voltage_v"} if "ЭПТ" in result["marks"] else set())
    else:
        due = FREIGHT_DUE | ({"release_time_s"} if result["axles"] > 100 else set())
    sound = {name for name, (status, _value) in readings.items() if status in ("passed", "recorded")}
    return "passed" if due <= sound else "incomplete" if readings else "not_recorded"


def _standings(certificate):
    """The columns that differ from row to row, for the front and for each line."""
    readings, holding_failed = {}, False
    for record in (certificate, *certificate.entries.all()):
        result = record.result
        test = {m["field"]: m for m in result["test"] if m["status"] != "not_measured"}
        # A line repeated the last charging pressure, and judged it anew, without having measured it.
        taken = record.change if record is not certificate else test
        readings = readings | {n: [m["status"], m["value"]] for n, m in test.items() if n in READINGS and n in taken}
        held = result["skid_shoes_required"] is None or test.get("hand_brake_axles", {}).get("status") == "passed"
        holding_failed = not held and (holding_failed or "hand_brake_axles" in test)
        reasons = [
            finding | {"message": {"ru": finding["message"], "en": record.english.get(finding["message"], finding["message"])}}
            for finding in result["findings"]
            if finding["severity"] != "info"
        ]
        if holding_failed and result["verdict"] != "refused":
            reasons.insert(0, UNHELD)
        stop, test_state = result["verdict"] == "refused" or holding_failed, _test_state(result, readings)
        lowered = result["verdict"] == "reduced_speed" or any(s["code"] == "ep_brake_failed" for s in result["steps"])
        signal = "go" if held and test_state == "passed" else "unproven"
        yield {
            "at": record.at,
            "state": "forbidden" if stop else "cleared",
            "signal": "stop" if stop else "restricted" if lowered or not result["max_speed_kmh"] else signal,
            "verdict": "refused" if stop else result["verdict"],
            "max_speed_kmh": None if stop else result["max_speed_kmh"],
            "test_state": test_state,
            "tail_wagon": _tail(record),
            "reasons": reasons,
            "memory": {"readings": readings, "holding_failed": holding_failed},
        }


def add_standings(apps, editor):
    Standing, Certificate = (apps.get_model("certificates", name) for name in ("Standing", "Certificate"))
    for depot in apps.get_model("brakeweb", "Depot").objects.all():
        later, batch = {}, []
        certificates = Certificate.objects.filter(depot=depot).order_by("-number").prefetch_related("entries")
        for certificate in certificates.iterator(200):
            stem, rows = _stem(certificate.train_number), list(_standings(certificate))
            if successors := [later[key] for row in rows if (key := (stem, row["tail_wagon"])) in later]:
                successor, at = min(successors)
                ended = {"state": "superseded", "signal": "stop", "max_speed_kmh": None}
                rows.append(rows[-1] | ended | {"at": at, "successor_id": successor})
            later[stem, rows[0]["tail_wagon"]] = certificate.pk, certificate.at
            own = {"certificate_id": certificate.pk, "depot": depot, "certificate_number": certificate.number}
            batch += [Standing(**own, **row, train_stem=stem) for row in rows]
            if len(batch) >= 200:
                Standing.objects.bulk_create(batch)
                batch = []
        Standing.objects.bulk_create(batch)


class Migration(migrations.Migration):
    dependencies = [("certificates", "0003_standings")]

    operations = [protecting("certificates_standing"), migrations.RunPython(add_standings)]
