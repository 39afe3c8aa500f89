"""Reading a consist file over REST."""

from typing import Any

from django.http import HttpResponse, HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from brakeweb.web import schema
from brakeweb.web.api_views import OpenView
from brakeweb.web.language import say, voice
from brakeweb.web.problems import MEDIA_TYPE, input_problem
from brakeweb.web.schema import FINDING

from ..consists import Reading
from ..consists.memory import described
from ..core.errors import InputError
from ..portable.exact_json import dumps
from ..portable.importing.preview import consist_json
from ..portable.result_json import findings_json
from .importing import ANSWERS, UNFINISHED_WAGON, import_for, start_reading, uploaded


def _questions_json(reading: Reading) -> dict[str, Any]:
    questions = [
        {
            "name": name,
            "message": say(text),
            "options": {code: say(meaning) for code, meaning in options.items()},
            "chosen": chosen,
        }
        for name, text, options, chosen in reading.questions
    ]
    remembered = [
        {"name": name, "value": reading.remembered[name], "message": say(text), "used": name in reading.recalled}
        for name, text in described(reading.remembered, reading).items()
    ]
    return {
        "questions": questions,
        "columns": [column._asdict() for column in reading.columns],
        "remembered": remembered,
    }


_PARSED = schema.object_of(
    wagons=schema.array_of(UNFINISHED_WAGON.schema()),
    mass_t=schema.nullable(schema.NUMBER),
    documented_mass_t=schema.nullable(schema.NUMBER),
    axles=schema.INTEGER,
    train_number=schema.nullable(schema.STRING),
    findings=schema.array_of(FINDING),
    questions=schema.array_of(schema.ANY_OBJECT),
    columns=schema.array_of(schema.ANY_OBJECT),
    remembered=schema.array_of(schema.ANY_OBJECT),
)


class Parse(OpenView):
    parser_classes = (MultiPartParser,)

    @extend_schema(
        operation_id="consists_parse",
        tags=["checks"],
        request={"multipart/form-data": schema.object_of(file=schema.BINARY, **ANSWERS) | {"required": ["file"]}},
        responses=schema.responses(_PARSED, *schema.BODY_ERRORS),
    )
    def post(self, request: Request) -> HttpResponseBase:
        """Read a telegram or a spreadsheet. A 400 may carry `questions`: send the file again with their answers.

        With a token, answers about the layout are kept for the depot, and offered next time under `remembered`.
        """
        content, reading = uploaded(request), start_reading(request.POST.dict(), request.user)
        try:
            consist = import_for(request.user, content, reading, remember=True)
        except InputError as error:
            return HttpResponse(dumps(input_problem(error) | _questions_json(reading)), MEDIA_TYPE, 400)
        return Response(
            consist_json(consist) | {"findings": findings_json(reading.findings, voice())} | _questions_json(reading)
        )
