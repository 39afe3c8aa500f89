"""The figures printed for shoes, stopping distances and wagon brakes."""

from calculations.core import adhesion, friction
from calculations.core.wagon import pneumatics, rigging
from calculations.core.wagon.provision import WagonBrake, adhesion_used, wagon_provision
from calculations.core.wagon.stock import STOCK

from .figures import NORMS, Published, figures

IRON, COMPOSITE = NORMS.shoes["cast_iron"], NORMS.shoes["composite"]
TABLE_4_5 = {
    ("passenger", 40): "0.138 0.130 0.124",
    ("passenger", 120): "0.107 0.102 0.097",
    ("passenger", 140): "0.102 0.098 0.094",
    ("passenger", 160): "0.097 0.094 0.090",
    ("passenger", 200): "0.092 0.087 0.080",
    ("freight", 20): "0.126 0.121 0.116",
    ("freight", 100): "0.094 0.090 0.086",
    ("freight", 120): "0.090 0.085 0.082",
}


def shoes():
    for force, printed in ((10, "0.232"), (20, "0.182"), (50, "0.129"), (100, "0.104")):
        ours = figures("shoe-friction", force_kn=force)["friction"]
        yield Published("P 2.1", f"Cast-iron φ, {force} kN, 20 km/h", printed, ours, 0.001)
    for speed, printed in ((120, "0.1117"), (140, "0.112"), (160, "0.113")):
        ours = friction.shoe_friction(NORMS.shoes["high_phosphorus_p"], 30, speed, speed)
        yield Published("L", f"High-phosphorus φ, 30 kN, {speed} km/h", printed, ours, 0.0005)
    for speed, printed in ((120, "47.6"), (160, "33.3")):
        ours = friction.allowed_force(NORMS.shoes["ridged_m"], speed)
        yield Published("L", f"Ridged shoe's allowed force to {speed} km/h, kN", printed, ours)
    ours = friction.calculated_friction(NORMS.shoes["phosphoric"], 0)
    yield Published("P 4.1", "Phosphoric φp at rest; 0.3 would count the gain twice", "0.3", ours, exact="0.27")
    for speed, printed in ((40, "0.1316"), (120, "0.103")):
        ours = adhesion.adhesion_by_formula("passenger", 140, speed)
        yield Published("P 4.2", f"ψ by formula, passenger, 140 kN, {speed} km/h", printed, ours, 0.001)
    for (bogie, speed), row in TABLE_4_5.items():
        for load, printed in zip((100, 150, 200), row.split(), strict=True):
            ours = adhesion.adhesion_by_formula(bogie, load, speed)
            yield Published("P table 4.5", f"ψ by formula, {bogie}, {load} kN, {speed} km/h", printed, ours, 0.004)


def distances():
    ours = figures("stopping-distance")["distance_m"]
    yield Published("P 1.1", "Freight stop, 90 km/h, 6 ‰, ϑ 0.33, m", None, ours, exact="1279.4")
    ours = figures("shoe-equivalence")["cast_iron_ratio"]
    yield Published("P 4.1.2", "Cast-iron ϑ equal to composite 0.14", None, ours, exact="0.360")
    for ratio, printed in ((3.1, "0.5"), (3.2, "0.24")):
        ours = figures("composite-share", cast_iron_kn_per_t=ratio)["share"]
        yield Published("P 4.22", f"Composite share at {ratio} kN/t", printed, ours, 0.005)


def selection():
    coach = figures("brake-selection")
    yield Published("P 1.2", "Coach's mean resistance, N/t", "38.7", coach["resistance_n_per_t"])
    yield Published("P 1.2", "Mean force for 1600 m, N/t", "731", coach["needed_n_per_t"], exact="746")
    yield Published("P 1.2", "Deceleration, m/s²", "0.7", coach["deceleration_m_s2"], 0.005)
    yield Published("P 1.2", "Force at 1.3 m/s², N/t", "1380", coach["comfort_n_per_t"], exact="1395")
    yield Published("P 1.2", "Force at 2 m/s², N/t", "2128", coach["limit_n_per_t"], exact="2151")
    empty = figures("brake-selection", wagon="freight", axles=200, speed_kmh=120, axle_load_kn=55, adhesion="graph")
    for name, what, printed in (
        ("_at_rest", "at rest", "1438"),
        ("_at_speed", "at 120 km/h", "762"),
        ("", "mean", "924"),
    ):
        yield Published("P 1.3", f"Force allowed by adhesion, {what}, N/t", printed, empty[f"allowed{name}_n_per_t"], 1)


def sizing():
    for speed, printed in ((20, "98"), (60, "127.5"), (100, "147")):
        ours = pneumatics.skid_force(NORMS, IRON, STOCK["freight"], 227.5, speed, "graph")
        yield Published("P 2.1.1", f"Skid force at {speed} km/h, read off a graph, kN", printed, ours, "2 %")
    found = figures("pneumatic-design")
    yield Published("P 2.1.1", "Allowed shoe force, kN", "39.65", found["shoe_force_kn"])
    yield Published("P 2.1.2", "Largest lever ratio", "9.09", found["largest_ratio"])
    yield Published(
        "P 2.1", "Rod force at that ratio, kN", "36.732", figures("pneumatic-design", lever_ratio=9.09)["rod_force_kn"]
    )
    yield Published("P 2.1", "Release spring, N", "2641", found["spring_n"])
    yield Published("P 2.1", "Slack adjuster, N", "1474", found["adjuster_n"])
    yield Published("P 2.1", "Cylinder needed, mm", None, found["diameter_mm"], exact="364")
    yield Published("P 2.1", "Next larger cylinder, by P's own rule, mm", "356", found["larger_mm"], exact="400")
    yield Published("P 2.1", "Rod force of the 356 mm cylinder, kN", "34.9", found["smaller_rod_force_kn"], 0.1)
    coach = figures("pneumatic-design", wagon="coach", stroke_mm=160, adhesion="formula")
    yield Published("P 2.2", "Coach's reservoir needed, l", None, coach["reservoir_needed_l"], exact="70.7")
    yield Published("P 2.2", "Coach's standard reservoir, l", "78", coach["reservoir_l"])
    for stock, a, b, printed in (
        ("gondola", 200, 300, "9.33"),
        ("freight", 195, 465, "5.87"),
        ("coach", 390, 260, "12"),
    ):
        yield Published(
            "P 3", f"Lever ratio of arms {a}/{b}", printed, rigging.geometric_ratio(STOCK[stock], a, b), 0.005
        )


def provision():
    gondola = WagonBrake(STOCK["gondola"], IRON, 230, 690, 9.33, 0.51)
    for payload, *printed in (
        (0, "10.18", "11.278", "15.53"),
        (45, "25.77", "28.55", "28.12"),
        (99, "35.51", "39.34", "34.31"),
    ):
        pressure, *forces, _ratio = wagon_provision(NORMS, gondola, payload).effective
        for name, text, ours in zip(("rod force", "K", "Kp"), printed, forces, strict=True):
            yield Published("P table 4.16", f"Gondola's {name} at {pressure} MPa, kN", text, ours, "0.5 %")
    for payload, printed in (
        (0, "0.54"),
        (29.999, "0.35"),
        (30, "0.64"),
        (60, "0.48"),
        (60.001, "0.58"),
        (172.5, "0.30"),
    ):
        found = wagon_provision(NORMS, gondola, payload)
        what = f"Gondola's δp at {found.axle_load_kn:.1f} kN, {found.effective.pressure_mpa} MPa"
        yield Published("P table 4.16", what, printed, found.effective.pressing_ratio, 0.01)
    covered = WagonBrake(STOCK["freight"], COMPOSITE, 250, 680, 5.87, 0.65, load_sensing=True)
    for payload, printed in zip(range(0, 101, 20), ("7.079", "9.11", "11.68", "13.81", "15.85", "17.5"), strict=True):
        found, load = wagon_provision(NORMS, covered, payload).effective, 62.5 + payload
        yield Published(
            "P table 4.17", f"Covered wagon's Kp at {load} kN, kN", printed, found.calculated_force_kn, "0.5 %"
        )
        yield Published("P table 4.17", f"Covered wagon's δp at {load} kN", "0.22", found.pressing_ratio, 0.01)
    ours = wagon_provision(NORMS, covered, 170).effective.pressing_ratio
    yield Published("P table 4.17", "Covered wagon's δp at 232.5 kN", "0.14", ours, exact="0.151")
    coach = WagonBrake(STOCK["coach"], IRON, 520, 40, 9.3, 0.86, skid_adjuster_n=1850)
    found = wagon_provision(NORMS, coach, 10)
    yield Published("P 4.2", "Coach's K in the skid check, kN", "19.05", found.for_skid.shoe_force_kn, "0.5 %")
    yield Published("P 4.2", "Coach's δp in the skid check", "0.63", found.for_skid.pressing_ratio, 0.01)
    for speed, printed in ((40, "0.079"), (120, "0.053")):
        yield Published(
            "P 4.2", f"Coach's δp φp at {speed} km/h", printed, adhesion_used(NORMS, coach, found, speed)[0], 0.001
        )
    ours = wagon_provision(NORMS, WagonBrake(STOCK["coach"], IRON, 520, 40, 9.3, 0.86), 10).for_skid.pressing_ratio
    yield Published("P 4.2", "The same δp with the adjuster left out", None, ours, exact="0.644")


def wheels():
    for depth, printed in ((1, "60"), (2, "85"), (4, "120"), (6, "150"), (12, "210")):
        yield Published(
            "P 4.2",
            f"Length of a {depth} mm flat, mm",
            printed,
            figures("wheel-flat", depth_mm=depth)["length_mm"],
            "3 %",
        )
    yield Published(
        "P 5", "Rise at the rim, printed as the shoe's, °C", "68", figures("friction-heating")["rim_rise_c"], 1
    )


FIGURES = [*shoes(), *distances(), *selection(), *sizing(), *provision(), *wheels()]
