"""The editor's view of the method: each item as a report shows it, with what may be done to it."""

from dataclasses import dataclass, field
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculations.editions.edition import TASK
from calculations.editions.language.printer import is_procedure
from calculations.editions.making.replacing import EDITABLE
from calculations.methods.inputs import Choice
from calculations.methods.items import Check, Prose, Section, Step
from calculations.methods.method import Method
from calculations.methods.parts import address_of

from .describing import Line, essence, task_lines, title_of
from .differences import state_of
from .draft import Draft, anchor_of, seen_of
from .sampling import Sample


@dataclass
class Card:
    address: str = ""  # empty for what can't be edited
    title: str = ""
    html: SafeString | None = None  # as the sample's report has it
    lines: list[Line] = field(default_factory=list)  # where the report doesn't show it all
    state: str = ""
    notes: list[str] = field(default_factory=list)
    seen: str = ""
    takes_a_follower: bool = False

    @property
    def anchor(self) -> str:
        return anchor_of(self.address)

    @property
    def key(self) -> str:
        return "" if ":" in self.address else self.address


def card_of(part: Any, draft: Draft, sample: Sample | None = None) -> Card:
    html = sample.html(part) if sample else None
    address = address_of(part)
    state = state_of(draft.edition.entries.get(address))
    is_unsaid = isinstance(part, Prose) and not html and not state
    if type(part) not in EDITABLE or not address or is_unsaid:
        return Card(html=html)
    card = Card(address, title_of(part), html, state=state, seen=seen_of(draft.edition, address))
    if not html or isinstance(part, Choice):
        card.lines = essence(part, draft.base if state == "dropped" else draft.method)
    if isinstance(part, Step | Check) and sample and sample.solution and not html and state != "dropped":
        card.notes.append(_("not in this variant’s report"))
    if isinstance(part, Step) and is_procedure(part.formula):
        card.notes.append(_("a procedure: it has no formula to change"))
    elif isinstance(part, Step) and part.given:
        card.notes.append(_("not asked of students"))
    return card


def _with_dropped(parts: tuple[Any, ...], originals: tuple[Any, ...], method: Method) -> list[Any]:
    """A dropped item keeps its place, so that it can be brought back."""
    found, place = list(parts), 0
    for part in originals:
        address = address_of(part)
        if address and address not in method.addresses:
            found.insert(place, part)
        addresses = list(map(address_of, found))
        place = addresses.index(address) + 1 if address and address in addresses else place
    return found


def section_cards(section: Section, draft: Draft, sample: Sample) -> list[Card]:
    original = draft.base.sections.get(section.key)
    items = _with_dropped(tuple(section.items), tuple(original.items) if original else (), draft.method)
    cards = [card_of(item, draft, sample) for item in (*section.otherwise, *items)]
    for card in cards:
        card.takes_a_follower = card.state != "dropped" and not card.address.startswith("prose:")
    cards += [card_of(sizes, draft) for sizes in section.sizes]
    return [card_of(section, draft), *(card for card in cards if card.address or card.html)]


def data_cards(draft: Draft) -> list[Card]:
    parts = (*draft.method.columns, *draft.method.common)
    return [card_of(part, draft) for part in parts if part.key != "number"]


def task_card(draft: Draft) -> Card:
    state = state_of(draft.edition.entries.get(TASK))
    return Card(
        TASK,
        _("Aim and task"),
        lines=task_lines(draft.method),
        state=state,
        seen=seen_of(draft.edition, TASK),
    )


def text_cards(kind: str, draft: Draft) -> list[Card]:
    """`kind` is "control_questions" or "records"."""
    parts = _with_dropped(getattr(draft.method, kind), getattr(draft.base, kind), draft.method)
    cards = [card_of(part, draft) for part in parts]
    for card, part in zip(cards, parts, strict=True):
        card.title, card.lines = str(part.text), []
    return cards
