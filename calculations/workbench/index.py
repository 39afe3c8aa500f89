"""Every calculation, grouped by what an engineer wants to find out."""

from ..core.messages import message as _
from . import coaches, discs, locomotives, mines, pneumatics, rigging, selection, shoes, stopping, wagons

GROUPS = {
    _("Will it stop in time?"): (
        stopping.stopping_distance,
        stopping.allowed_speed,
        stopping.required_ratio,
        stopping.nomogram,
    ),
    _("What brake should a wagon have?"): (
        wagons.wagon_design,
        selection.brake_selection,
        pneumatics.pneumatic_design,
        rigging.rigging_design,
        wagons.wagon_provision,
    ),
    _("How should a coach or a locomotive brake?"): (
        coaches.coach_lever_ratio,
        discs.disc_brake,
        discs.disc_cylinder,
        locomotives.locomotive_braking,
        mines.mine_haulage,
    ),
    _("What happens at the shoe and the wheel?"): (
        shoes.shoe_friction,
        stopping.shoe_equivalence,
        stopping.composite_share,
        shoes.friction_heating,
        shoes.wheel_flat,
    ),
}
CALCULATIONS = {calculation.name: calculation for group in GROUPS.values() for calculation in group}
