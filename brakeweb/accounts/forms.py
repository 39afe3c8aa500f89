from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from .models import ROLES, Depot, time_zones

_NAME_LABELS = {"last_name": _("Surname, as printed on certificates"), "first_name": _("Initials")}


class DepotForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(label=_("Time zone"), choices=lambda: [("", "—"), *((z, z) for z in time_zones())])

    class Meta:
        model = Depot
        fields = ("code", "railway", "station", "time_zone")


class OwnDepotForm(DepotForm):
    class Meta:
        model = Depot
        fields = ("railway", "station", "time_zone", "requires_test")


class NewUserForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ("username", "last_name", "first_name")
        labels = _NAME_LABELS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].widget.attrs.pop("autofocus", None)
        self.fields["username"].help_text = self.fields["password2"].help_text = ""
        self.fields["password1"].help_text = _("At least 8 characters, and not a common password.")


class NewMemberForm(NewUserForm):
    role = forms.ChoiceField(label=_("Role"), choices=ROLES)


class MemberForm(forms.ModelForm):  # type: ignore[type-arg]
    role = forms.ChoiceField(label=_("Role"), choices=ROLES)
    new_password = forms.CharField(
        label=_("New password"),
        help_text=_("Leave it blank to keep the present one. Saving also lifts a lock-out."),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    class Meta:
        model = User
        fields = ("last_name", "first_name", "is_active")
        labels = _NAME_LABELS | {"is_active": _("May log in and use tokens")}
        help_texts = {"is_active": ""}  # noqa: RUF012

    def clean_new_password(self) -> str:
        if password := str(self.cleaned_data["new_password"]):
            password_validation.validate_password(password, self.instance)
        return password


class TokenForm(forms.Form):
    label = forms.CharField(label=_("What the token is for"), max_length=60)
