"""An edition's preview over a whole table, and the live try of a formula."""

import json

from tests.installation import Installation

from .figures import SMOKE, Figure, inside, latency, timed

VARIANTS, TRIES = (4, 2) if SMOKE else (40, 30)


def editing(variants, tries):
    from django.test import Client
    from django.urls import reverse

    from calculations.models import Variant, VariantTable
    from calculations.tables.shipped import shipped_rows
    from clutchlab.accounts.models import Role, User
    from clutchlab.jobs.models import Job
    from clutchlab.jobs.worker import run_pending
    from tests.calculations.editions.helpers import drafted

    teacher = User.objects.create(username="editor", role=Role.TEACHER)
    table, stored = VariantTable.objects.create(name="A.1"), drafted(teacher)
    for number, data in list(shipped_rows("a1").items())[:variants]:
        Variant.objects.create(table=table, number=number, data=data)
    client = Client(SERVER_NAME="localhost")
    client.force_login(teacher)

    def try_formula(number):
        sent = {"formula": f"(D + d) / 4 + {number}"}  # a new one each time, so no method is reused
        address = reverse("editor:item", args=[stored.pk, "R_m"])
        assert "<mfrac>" in client.post(address, sent, headers={"HX-Request": "true"}).text

    def preview():
        client.post(reverse("editor:ask_preview", args=[stored.pk]), {"table": table.pk})
        run_pending()
        job = Job.objects.get()
        assert job.result["count"] == variants and client.get(job.result_url).status_code == 200

    live = [timed(try_formula, number) for number in range(tries + 1)][1:]
    print(json.dumps([timed(preview), live]))


def measure(folder):
    with Installation(folder) as site:
        seconds, live = inside(site, "editions.editing", VARIANTS, TRIES)
    work = f"The sample edition's preview: {VARIANTS} variants, every section, to its page"
    yield Figure(work, f"{seconds:.1f} s", "under 5 s", seconds < 5)
    yield latency("A formula typeset as it is typed", live, 0.3)
