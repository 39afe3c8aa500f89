"""Log lines that carry the request's id and no secret."""

import logging
import re

from ..web.request_id import request_id

# These addresses are secrets in themselves.
_SECRET_PATH = re.compile(r"/(v|setup|password)/[\w/-]+")


class Formatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(request_id)s %(name)s %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        record.request_id = request_id.get()
        return _SECRET_PATH.sub(r"/\1/…", super().format(record))
