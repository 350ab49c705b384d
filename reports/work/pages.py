"""The work page, whole or as a live update. Both are made from the same regions."""

import json
import secrets
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from calculations.methods.items import Section, Step
from clutchlab.site.stale import digest

from . import field_notes, finish_page, section_page
from .forms import Posted, fields, label_of
from .next_step import next_step
from .standard_sizes import size_tables
from .statuses import as_pills, section_badges
from .task_page import task_context
from .typed import task_digest
from .workspace import FINISH, TASK, Bench, Part, parts_of


@dataclass
class Page:
    bench: Bench
    part: Part
    posted: Posted = field(default_factory=lambda: Posted({}))
    conflicts: list[str] = field(default_factory=list)
    notice: str = ""

    @cached_property
    def names(self) -> list[str]:
        """The page's fields."""
        if section := self.part.section:
            bench = self.bench
            keys = [option.key for option in bench.options(section)]
            keys += [choice.key for choice in (*bench.offered(section), *bench.other_choices(section))]
            steps = [step for step in section.steps if step.is_asked and self.bench.calculates]
            return [f"choices.{key}" for key in keys] + [f"answers.{step.key}" for step in steps]
        return finish_page.text_names(self.bench) if self.part.key == FINISH else []

    @property
    def unsaved(self) -> list[str]:
        return [*self.conflicts, *self.posted.errors]

    @property
    def base(self) -> dict[str, str]:
        """An unsaved field keeps its old base, so that its conflict stands until the student settles it."""
        saved, old = self.bench.saved, self.posted.base
        return {name: (old if name in self.unsaved else saved).get(name, "") for name in self.names}

    @property
    def seen(self) -> str:
        """Of what is on the other pages: a submission must be of the work as its summary showed it."""
        return digest({name: text for name, text in self.bench.saved.items() if name not in self.names})

    @cached_property
    def _slots(self) -> list[section_page.Slot]:
        return section_page.slots(self.bench, self.part.section) if self.part.section else []

    @cached_property
    def regions(self) -> dict[str, SafeString]:
        bench, errors = self.bench, self.posted.errors
        found = {"notice": self._notice(), "next": self._next()} | {
            slot.anchor: slot.body for slot in self._slots
        }
        for each in bench.shown.sections:
            found[f"status-{each.key}"] = as_pills(section_badges(bench, each))
        if section := self.part.section:
            found["checks"] = section_page.checks_panel(bench, section)
            for choice in (*bench.offered(section), *bench.other_choices(section)):
                name = f"choices.{choice.key}"
                found[name] = field_notes.choice_note(bench, section, choice, errors.get(name, ""))
            for step in (step for step in section.steps if f"answers.{step.key}" in self.names):
                name = f"answers.{step.key}"
                found[name] = field_notes.answer_note(bench, step, errors.get(name, ""))
        elif self.part.key == FINISH:
            found["summary"] = finish_page.summary(self._readiness)
            for name in self.names:
                found[name] = finish_page.text_note(bench, name, errors.get(name, ""))
        return found

    def _next(self) -> SafeString:
        step = next_step(self.bench, self.part)
        if step.part != self.part.key:
            button = '<button class="link-button" name="action" value="go:{}">{}</button>'
            return format_html(button, step.part, step.text)
        return format_html('<a href="#{}">{}</a>', step.anchor or "region-summary", step.text)

    def _notice(self) -> SafeString:
        if not (self.notice or self.unsaved):
            return SafeString()
        saved = {name: self.bench.saved.get(name, "") for name in self.conflicts}
        rows = [
            (label_of(name, self.bench.method), self.posted.texts[name], text) for name, text in saved.items()
        ]
        errors = {name: label_of(name, self.bench.method) for name in self.posted.errors}
        context = {
            "notice": self.notice,
            "conflicts": rows,
            "theirs": json.dumps(saved),
            "errors": [label for name, label in errors.items() if name not in self.posted.carried],
            "unfit": [
                (name, label, self.posted.errors[name], self.posted.data[name])
                for name, label in errors.items()
                if name in self.posted.carried
            ],
        }
        return mark_safe(render_to_string("work/regions/notice.html", context).strip())

    @cached_property
    def _readiness(self) -> dict[str, Any]:
        return finish_page.readiness(self.bench)

    def as_update(self) -> dict[str, Any]:
        update: dict[str, Any] = {
            "regions": {name: [digest(html), html] for name, html in self.regions.items()},
            "base": self.base,
            "unsaved": self.unsaved,
            # What another tab or a suggestion has put in. The rest stays just as it is being typed.
            "fields": {
                name: text
                for name, text in self.base.items()
                if name not in self.unsaved and text != self.posted.texts.get(name)
            },
        }
        # The summary takes in what was carried. An "ask" comes too late for the student to read it.
        if self.part.key == FINISH and self.posted.carried and self.posted.action != "ask":
            update |= {"seen": self.seen, "question": finish_page.question(self._readiness)}
        return update

    def region(self, name: str) -> SafeString:
        html = self.regions[name]
        template = '<div class="region" id="region-{}" data-digest="{}">{}</div>'
        return format_html(template, name, digest(html), html)

    def _field(self, name: str, comments: dict[str, str]) -> dict[str, Any]:
        text = self.posted.data[name] if name in self.unsaved else self.bench.saved.get(name, "")
        comment = comments.get(name.partition(".")[2], "")
        return {"name": name, "value": text, "note": self.region(name), "comment": comment}

    def context(self, comments: dict[str, str]) -> dict[str, Any]:
        assignment = self.bench.assignment
        parts = list(parts_of(assignment).values())
        place = parts.index(self.part)
        context = {
            "bench": self.bench,
            "part": self.part,
            "parts": [(p, self.region(f"status-{p.key}") if p.section else "") for p in parts],
            "previous": parts[place - 1] if place else None,
            "next": parts[place + 1] if place + 1 < len(parts) else None,
            "notice": self.region("notice"),
            "to_do": self.region("next"),
            "place": place + 1,
            "unsaved": self.unsaved,
            "hidden": {
                "part": self.part.key,
                "base": json.dumps(self.base, ensure_ascii=False),
                "tab": secrets.token_hex(8),
                "turn": "0",
                "task": task_digest(assignment),
                "seen": self.seen,
            },
        }
        if self.part.section:
            return context | self._section_context(self.part.section, comments)
        if self.part.key == TASK:
            return context | task_context(self.bench)
        texts = [
            self._field(name, {})
            | {"title": label_of(name, self.bench.method), "most": fields(self.bench.method)[name].max_length}
            for name in self.names
        ]
        return (
            context
            | self._readiness
            | {"conclusions": texts[0], "replies": texts[1:-1], "references": texts[-1]}
            | {"summary": self.region("summary"), "question": finish_page.question(self._readiness)}
        )

    def _section_context(self, section: Section, comments: dict[str, str]) -> dict[str, Any]:
        def control(quantity: Any) -> dict[str, Any]:
            labels = field_notes.control(quantity)
            return labels | self._field(labels["name"], comments)

        items = [
            {
                "anchor": slot.anchor,
                "link": f"q-{getattr(slot.item, 'key', '')}",
                "body": self.region(slot.anchor),
                "topic": slot.topic,
                "answer": control(slot.item) if f"answers.{slot.key}" in self.names else None,
                "comment": comments.get(slot.key) if isinstance(slot.item, Step) else "",
            }
            for slot in self._slots
        ]
        return {
            "options": [field_notes.option_control(self.bench, each) for each in self.bench.options(section)],
            "choices": list(map(control, self.bench.offered(section))),
            "other_choices": list(map(control, self.bench.other_choices(section))),
            "sizes": size_tables(self.bench, section),
            "items": items,
            "checks": self.region("checks"),
            "asks": bool(self.bench.asked(section)),
        }
