"""Finding damage in the stored records."""

from collections.abc import Iterator

from django.db.models import Count, F, Max

from brakeweb.accounts.models import Depot

from .models import Certificate, Print


def faults() -> Iterator[str]:
    prints = Print.objects.annotate(depot=F("certificate__depot__code"), number=F("certificate__number"))
    for stored in prints.order_by().iterator(100):
        if not stored.intact:
            yield f"{stored.depot} No {stored.number}, print {stored.sequence}: the PDF does not match its hash"
    counted = Certificate.objects.values("depot__code", "number").annotate(
        printed=Count("prints", distinct=True), lines=Count("entries", distinct=True)
    )
    for row in counted.exclude(printed=F("lines") + 1):
        yield f"{row['depot__code']} No {row['number']}: {row['printed']} PDFs for {row['lines']} lines on the reverse"
    depots = Depot.objects.values("code", last=F("counter__last_number"))
    for depot in depots.annotate(found=Count("certificates"), highest=Max("certificates__number")):
        if not depot["found"] == (depot["highest"] or 0) == (depot["last"] or 0):
            yield f"{depot['code']}: {depot['found']} certificates, with the counter at {depot['last']}"
