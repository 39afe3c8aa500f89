"""The id of the request in hand, which its log lines and its answer carry."""

from contextvars import ContextVar

request_id: ContextVar[str] = ContextVar("request_id", default="-")
