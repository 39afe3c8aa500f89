"""Where Django looks for this app's models, and where a released migration imports them from."""

from .accounts.models import AuditEvent, Depot, Member, SetupLink, Token, validate_time_zone
from .web.rate_windows import RateWindow

__all__ = ["AuditEvent", "Depot", "Member", "RateWindow", "SetupLink", "Token", "validate_time_zone"]
