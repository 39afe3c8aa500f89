"""The site administrator's view of depots and users."""

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import User

from .accounts.forms import DepotForm
from .accounts.models import Depot, Member


@admin.register(Depot)
class DepotAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    form = DepotForm
    list_display = ("code", "railway", "station", "time_zone")


class MemberInline(admin.StackedInline):  # type: ignore[type-arg]
    model = Member


admin.site.unregister(User)


@admin.register(User)
class MemberUserAdmin(UserAdmin):  # type: ignore[type-arg]
    inlines = (MemberInline,)
    list_display = ("username", "last_name", "member__depot", "member__role", "is_active", "is_superuser")
    list_filter = ("member__depot", "member__role", "is_active")
