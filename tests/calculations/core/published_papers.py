"""The figures printed for coaches, locomotives, disc brakes and mine haulage."""

from calculations.core import coach, disc, mine
from calculations.core.distance import stopping_distance

from .figures import NORMS, Published, figures


def coaches():
    for tare, ratio, gross in ((42, "4.60", "51"), (48, "5.27", "58"), (53, "5.83", "64"), (58, "6.39", None)):
        yield Published(
            "R", f"Largest lever ratio, tare {tare} t, 160 km/h", ratio, coach.largest_ratio(NORMS, tare, 160), "1 %"
        )
        if gross:
            yield Published(
                "R", f"Gross mass that {ratio} allows, t", gross, coach.greatest_gross(NORMS, float(ratio), 160), "2 %"
            )
    ours = figures("coach-lever-ratio")["greatest_gross_t"]
    yield Published("R", "Gross mass that the standard 5.33 allows, t", "59", ours, "2 %")


def locomotives():
    """L does not give this locomotive's shoe force. 35 kN is the least that it gives for electric locomotives."""
    electric = {"series": None, "mass_t": 200, "axles": 8, "shoe": "sectional", "shoes_per_wheel": 1}
    for mass in (5000, 6000):
        ours = figures("locomotive-braking", train_mass_t=mass, **electric)["holding_descent_permille"]
        yield Published("L", f"Descent held with {mass} t, assuming 35 kN a shoe, ‰", "3", ours)


def discs():
    for speed, on_6, on_10, level in (
        (160, "0.0782", "0.0778", "1480"),
        (200, "0.1232", "0.1195", "1522"),
        (250, "0.1977", "0.1886", "1551"),
    ):
        found = figures("disc-brake", speed_kmh=speed)
        yield Published("D table 1", f"Specific force, {speed} km/h, 1600 m on 6 ‰", on_6, found["force_on_6"], "0.5 %")
        yield Published(
            "D table 1", f"Specific force, {speed} km/h, 1700 m on 10 ‰", on_10, found["force_on_10"], "0.5 %"
        )
        ours = stopping_distance(disc.disc_braking(0, 16.5), speed, found["force_on_6"]).distance_m
        yield Published("D table 1", f"Level distance from {speed} km/h at the first, m", level, ours, "0.5 %")
    slips = {"1260": "1376", "1371": "1487", "1503": "1493"}
    for speed, force, table, row in (
        (200, 0.1266, 3, "1260 1371 1445 1561 1503 1613"),
        (160, 0.0782, 4, "1388 1477 1501 1590 1585 1686"),
    ):
        cases = [(grade, control) for grade in (0, 6, 10) for control in ("ep", "air")]
        for (grade, control), printed in zip(cases, row.split(), strict=True):
            ours = stopping_distance(disc.disc_braking(grade, 16.5, control), speed, force).distance_m
            what = f"Distance, {speed} km/h, {grade} ‰, {'ЭПТ' if control == 'ep' else control}, m"
            yield Published(f"D table {table}", what, printed, ours, "0.5 %", slips.get(printed))
    fast, slow = (
        figures("disc-cylinder"),
        figures("disc-cylinder", specific_force=0.0782, pads=16, caliper_area_cm2=None),
    )
    yield Published("D", "Piston area for 0.1232 and 24 pads, cm²", "109.43", fast["piston_area_cm2"], 0.05)
    yield Published("D", "Piston area for 0.0782 and 16 pads, cm²", "104.98", slow["piston_area_cm2"], 0.05)
    yield Published(
        "D table 3", "Pressing coefficient of the 112 cm² caliper", "0.3618", fast["pressing_coefficient"], "0.5 %"
    )
    yield Published("D table 3", "Its specific force", "0.1266", fast["caliper_specific_force"], "0.5 %")
    yield Published("D table 4", "Pressing coefficient for 160 km/h", "0.2235", slow["pressing_coefficient"], "0.5 %")
    found = figures("disc-brake")
    yield Published("D", "Discs an axle at 200 km/h", "3", found["discs"])
    yield Published("D", "Specific force on each two of them", "0.0822", found["force_per_two_discs"], "0.5 %")
    yield Published(
        "D", "Track brake's share at 250 km/h, %", "38", figures("disc-brake", speed_kmh=250)["track_brake_percent"]
    )


def mines():
    for speed, printed in enumerate(("3.56", "3.48", "3.42", "3.32")):
        yield Published("M table 1", f"Kp for 4 kN at {speed} m/s, kN", printed, mine.calculated_force(4, speed), 0.03)
    yield Published("M", "No-skid δp at rest", "0.1", mine.no_skid_ratio(0.08, 0), 0.01)
    yield Published("M", "No-skid δp at 3 m/s", "0.17", mine.no_skid_ratio(0.08, 3))
    gain = 4 / mine.calculated_force(4, 3)
    yield Published("M", "K/Kp for 4 kN at 3 m/s", "1.2", gain, 0.005)
    yield Published("M", "Actual no-skid coefficient there", "0.2", gain * mine.no_skid_ratio(0.08, 3), 0.005)
    yield Published(
        "M", "No-skid δp at 7.1 m/s, beyond the measurements", "0.89", mine.no_skid_ratio(0.08, 7.1, 0.02), exact="0.74"
    )
    yield Published("M", "Allowed shoe temperature, °C", "138", mine.HOTTEST_C)
    ours = figures("mine-haulage")["full_force_temperature_c"]
    yield Published("M", "Steady temperature, 4 kN, 2 m/s, °C", None, ours, exact="151")


FIGURES = [*coaches(), *locomotives(), *discs(), *mines()]
