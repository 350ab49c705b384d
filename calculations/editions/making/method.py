"""An edition in, a Method out."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from calculations.editions import limits
from calculations.editions.edition import QUANTITIES, TASK, Edition, key_in
from calculations.editions.errors import EditionError
from calculations.editions.files.reading import too_many
from calculations.editions.language.scope import Scope, scope_of
from calculations.editions.root import root_method
from calculations.editions.samples import sample_values
from calculations.methods.changes import Add, Change, Replace, derive
from calculations.methods.items import Step
from calculations.methods.method import Method
from calculations.methods.parts import MethodError

from . import soundness, texts
from .adding import check_key, new_part, reference_to
from .advice import advice_for
from .placing import additions
from .replacing import changes_to
from .tidying import refuse_others, tidied
from .values import Settings

UNSTORED = "edition"  # the key of a method that no lab can name


def method_of(edition: Edition, key: str = UNSTORED, name: str = "") -> Method:
    """Raises EditionError."""
    if sum(len(each.entries) for each in edition.lineage) > limits.ITEMS:
        raise too_many()
    soundness.check_counts(edition)
    return _made(tidied(edition), key, name or edition.name)


def base_of(edition: Edition) -> Method:
    return method_of(edition.base) if edition.base else root_method()


@lru_cache(maxsize=32)
def _made(edition: Edition, key: str, name: str) -> Method:
    return _on_base(edition, base_of(edition), key, name)


def scope_for(edition: Edition, base: Method) -> Scope:
    own = [reference_to(key, entry) for key, entry in edition.added.items() if entry["kind"] in QUANTITIES]
    return scope_of(base).plus(own)


def _on_base(edition: Edition, base: Method, key: str, name: str) -> Method:
    task = edition.entries.get(TASK, {})
    refuse_others(task, TASK, ("aim", "task"))
    own = {setting: texts.words(text) for setting, text in task.items()}
    try:
        changes = _changes(edition, base)
        soundness.check_size(_own_formulas(changes, base))
        method = derive(base, key, name, changes, is_edition=True, **own)
        soundness.check_laws(method)
        soundness.check_followers(method)
        soundness.check_cases(method)
        later = list(_once_linked(edition, method))
        return derive(method, key, name, later) if later else method
    except MethodError as error:
        raise soundness.pinned(error, edition) from None
    except RecursionError:
        raise EditionError(_("The steps rest on one another too deeply. Check their order.")) from None


def _changes(edition: Edition, base: Method) -> list[Change]:
    for address, entry in edition.added.items():
        check_key(entry["kind"], address, base)
    soundness.check_curves(edition, base)
    scope = scope_for(edition, base)
    parts = {address: new_part(Settings(address, entry, scope)) for address, entry in edition.added.items()}
    changes: list[Change] = list(additions(edition.added, parts, base))
    for address, entry in edition.changed.items():
        if address == TASK:
            continue
        if address not in base.addresses:
            raise EditionError(_("The method has no “%(key)s”.") % {"key": address}, address)
        changes += changes_to(base.addresses[address], Settings(address, entry, scope), base)
    return [*changes, *_citations(edition, base, parts), *_outdated_sentences(edition, base)]


def _outdated_sentences(edition: Edition, base: Method) -> Iterator[Replace]:
    """The area's sentence says that the mean radius is close to the exact one, and is used from there on."""
    radii = (edition.changed.get(key, {}) for key in ("R_m", "R_exact"))
    is_outdated = any(entry.keys() & {"formula", "dropped"} for entry in radii)
    is_reworded = edition.changed.get("F_fr", {}).keys() & {"formula", "name", "explanation"}
    area = base.steps["F_fr"]
    if is_outdated and not is_reworded and area.lead is root_method().steps["F_fr"].lead:
        yield Replace("F_fr", lead=texts.lead(texts.in_each_language(area.name)))


def _citations(edition: Edition, base: Method, parts: dict[str, Any]) -> Iterator[Replace]:
    """A report lists what its sections cite, and the department's own books come first."""
    new = {key_in(address): entry for address, entry in edition.added.items() if entry["kind"] == "record"}
    sections = [*base.outline, *(part for address, part in parts.items() if address.startswith("section:"))]
    for section in sections:
        own = [key for key, entry in new.items() if entry.get("section", base.outline[0].key) == section.key]
        kept = [key for key in section.cites if "dropped" not in edition.entries.get(f"record:{key}", {})]
        if (cites := (*own, *kept)) != section.cites:
            yield Replace(f"section:{section.key}", cites=cites)


def _own_formulas(changes: list[Change], base: Method) -> dict[str, Any]:
    root = root_method().steps
    found = {key: step.formula for key, step in base.steps.items() if key not in root}
    for change in changes:
        if isinstance(change, Add) and isinstance(change.part, Step):
            found[change.part.key] = change.part.formula
        elif isinstance(change, Replace) and "formula" in change.changed:
            found[change.address] = change.changed["formula"]
    return found


def _once_linked(edition: Edition, method: Method) -> Iterator[Replace]:
    """What can be told only from the whole method."""
    checks = [key_in(address) for address, entry in edition.added.items() if entry["kind"] == "check"]
    yield from advice_for(checks, method, sample_values(edition))
    for address, entry in edition.added.items():
        section = method.addresses[address]
        if entry["kind"] == "section" and not section.choices:
            # So that the automatic design minds its checks when it picks the lining.
            yield Replace(address, screens_linings=True)
