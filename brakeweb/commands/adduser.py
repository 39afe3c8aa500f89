"""Make a user, and their depot if it is new. For an existing user of that depot, set the role."""

import sys
from argparse import ArgumentParser, Namespace

from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import translation
from django.utils.http import urlsafe_base64_encode

from ..accounts.access import member_of
from ..accounts.models import ROLES, Depot, Member, Token
from ..accounts.people import audit_member
from ..operations.startup import prepare_database
from .reporting import BAD_INPUT


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the login")
    parser.add_argument("--depot", required=True, metavar="CODE")
    parser.add_argument("--role", required=True, choices=ROLES)
    parser.add_argument("--token", action="store_true", help="print a new API token as the last line")
    parser.add_argument("--surname", help="as printed on certificates (default: the login)")
    parser.add_argument("--railway", default="", help="of a new depot")
    parser.add_argument("--station", help="of a new depot (default: its code)")
    parser.add_argument("--time-zone", default=settings.TIME_ZONE, help="of a new depot (default: %(default)s)")


@transaction.atomic
def _add(arguments: Namespace) -> list[str]:
    lines = []
    depot = Depot.objects.filter(code=arguments.depot).first()
    if depot is None:
        station = arguments.station or arguments.depot
        depot = Depot(code=arguments.depot, railway=arguments.railway, station=station, time_zone=arguments.time_zone)
        depot.full_clean()
        depot.save()
        lines.append(f"Made depot {depot.code}: station {depot.station}, time zone {depot.time_zone}.")
    user = User.objects.filter(username=arguments.name).first() or User(username=arguments.name)
    if user.pk is None:
        user.set_unusable_password()
    user.last_name = arguments.surname or user.last_name
    user.full_clean()
    user.save()
    known = member_of(user)
    if known and known.depot != depot:
        raise ValidationError({"depot": f"{user.username} belongs to {known.depot}; an administrator can move them."})
    member, new = Member.objects.update_or_create(user=user, defaults={"depot": depot, "role": arguments.role})
    audit_member(None, "add" if new else "change", member)
    lines.append(f"{user.username} is {member.role} at {depot.code}.")
    if not user.has_usable_password():
        link = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
        lines.append(f"To choose a password, within three days: {settings.PUBLIC_URL}{reverse('password', args=link)}")
    return [*lines, Token.make(user, "adduser")] if arguments.token else lines


def run(arguments: Namespace) -> int:
    prepare_database()
    with translation.override("en"):
        try:
            print(*_add(arguments), sep="\n")
        except ValidationError as error:
            for field, problems in error.message_dict.items():
                print(f"{field}: {' '.join(problems)}", file=sys.stderr)
            return BAD_INPUT
    return 0
