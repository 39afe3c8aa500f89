"""What a phone would do. The test runs it in a process where Django and numpy cannot be imported."""

import json
import sys

from calculations.consists import Reading
from calculations.core.train.journey import Journey
from calculations.core.train.lines import follow
from calculations.portable.consist_request import request_from_file
from calculations.portable.exact_json import dumps
from calculations.portable.exported import editions_of, import_norms, import_register, voice_of
from calculations.portable.result_json import result_json
from calculations.portable.result_text import result_text
from calculations.portable.stalled_train import EXAMPLE, solve
from calculations.portable.submission import submit
from calculations.portable.verdict_view import draft_context


def main():
    given = json.load(sys.stdin)
    norms, russian = import_norms(given["norms"]), voice_of("ru", given["words"])
    editions = editions_of(norms)

    reading, register = Reading(norms, {"shoes": "composite"}), import_register(given["register"])
    request = given["line"] | request_from_file(given["telegram"].encode("cp866"), reading, register)
    checked = submit(request, editions)
    failed = {"kind": "short_test", "place": "Тайга", "tightness_ii_s": 20}
    line = follow(Journey.start(request, checked.departure), failed, norms)
    sign = draft_context(given["draft"], editions)["sign"]
    answer = {
        "request": request,
        "result": result_json(checked, russian),
        "text": result_text(checked.result, checked.departure, russian),
        "may_go_on": line.judged.departure.may_go,
        "typed": [russian.say(words) for words in (sign["verdict"], *sign["notes"])],
        "stalled": solve(EXAMPLE, norms, russian)["skid_shoes_required"],
    }
    print(dumps(answer).decode())
