"""A check's answer in the OpenAPI description."""

from brakeweb.web.schema import (
    ANY_OBJECT,
    BOOLEAN,
    FINDING,
    INTEGER,
    NUMBER,
    STRING,
    array_of,
    component,
    nullable,
    object_of,
    one_of,
)

from ..portable.signs import VERDICTS as VERDICTS
from ..portable.signs import speed_line as speed_line

RESULT = component(
    "Result",
    object_of(
        verdict=one_of(*VERDICTS),
        max_speed_kmh=nullable(INTEGER),
        edition=STRING,
        category=STRING,
        mass_t=NUMBER,
        axles=INTEGER,
        brake_axles=INTEGER,
        norm_tf_per_100t=NUMBER,
        required_tf=INTEGER,
        actual_tf=NUMBER,
        actual_tf_per_100t=NUMBER,
        missing_tf=NUMBER,
        hand_brake_axles_required=nullable(INTEGER),
        hand_brake_axles=nullable(INTEGER),
        skid_shoes_required=nullable(INTEGER) | {"description": "To hold the train on skid shoes alone"},
        skid_shoes_to_make_up=nullable(INTEGER) | {"description": "To make up for missing hand brakes"},
        composite_percent=NUMBER,
        axle_load_t=NUMBER,
        stopping=nullable(
            object_of(
                stops=BOOLEAN,
                distance_m=nullable(NUMBER),
                preparation_s=NUMBER,
                braking_ratio=NUMBER,
                allowed_distance_m=nullable(INTEGER),
                curve=array_of(array_of(NUMBER)) | {"description": "Metres and km/h"},
            )
        )
        | {"description": "The emergency stop from the allowed speed. It informs, and never changes the verdict"},
        marks=array_of(STRING),
        rows=array_of(object_of(pressing_tf=NUMBER, axles=INTEGER, total_tf=NUMBER)),
        wagons=array_of(object_of(mode=nullable(STRING), pressing_tf=nullable(NUMBER))),
        findings=array_of(FINDING),
        advice=array_of(
            object_of(
                code=STRING,
                message=STRING,
                figures=ANY_OBJECT,
                positions=array_of(INTEGER),
                verdict=nullable(STRING),
                max_speed_kmh=nullable(INTEGER),
            )
        ),
        steps=array_of(object_of(code=STRING, message=STRING, figures=ANY_OBJECT, source=STRING, grade=STRING)),
    ),
)
