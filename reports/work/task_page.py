"""The work's first page: the aim, the task and the variant's data, as the report's first chapter has them."""

from dataclasses import replace
from typing import Any

from calculations.formula.numbers import show
from calculations.marking.scores import AS_SUGGESTED
from calculations.methods.wording import default_task
from calculations.models import ReportForm
from reports.document.composer import Composer
from reports.document.model import Block
from reports.document.particulars import Particulars
from reports.document.statement import task_chapter

from .reveal import when_it_opens
from .section_page import block_on_page
from .workspace import Bench


def task_blocks(bench: Bench) -> list[Block]:
    assignment = bench.assignment
    texts = Particulars(aim=assignment.lab.aim, task=assignment.lab.task, assumed=tuple(assignment.assumed))
    composer = Composer(bench.shown.values, dict.fromkeys(bench.method.works, ""), method=bench.method)
    if assignment.lab.form == ReportForm.BRIEF and not texts.task:
        texts = replace(texts, task=default_task(bench.shown.sections, bench.method, brief=True))
    return task_chapter(bench.shown, texts, composer)[1:]


def task_context(bench: Bench) -> dict[str, Any]:
    return {
        "blocks": [block_on_page(block, bench) for block in task_blocks(bench)],
        "at_stake": round(100 * AS_SUGGESTED),
        "tolerance": show(bench.assignment.lab.tolerance),
        "opens": when_it_opens(bench.assignment),
    }
