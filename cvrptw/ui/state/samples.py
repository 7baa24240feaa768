"""The sample days in the store."""

from dataclasses import replace

from cvrptw.files.day import read_sample
from cvrptw.files.samples import CASE_STUDY, Sample
from cvrptw.store import SavedDay, Store
from cvrptw.ui.state.new_days import with_owners_defaults
from cvrptw.wording import LANGUAGES, speaking


def sample_day(store: Store, sample: Sample) -> SavedDay:
    """The sample as a saved day. An unchanged copy is reused, whichever language it was first opened in.

    Its made-up names are put into this language, unless that would outdate a plan.
    """
    new = _as_shipped(sample)
    unchanged = _unchanged_copies(store, sample)
    if not unchanged:
        return new
    planned = {entry.day_id for entry in store.plans()}
    found = max(unchanged, key=lambda saved: (saved.id in planned, saved.day.places == new.day.places))
    if found.id in planned or found.day.places == new.day.places:
        return found
    return store.save(replace(found, day=new.day))


def _as_shipped(sample: Sample) -> SavedDay:
    new = SavedDay(title=sample.title, day=read_sample(sample), is_sample=True)
    return new if sample is CASE_STUDY else with_owners_defaults(new)


def _unchanged_copies(store: Store, sample: Sample) -> list[SavedDay]:
    ids = [entry.id for entry in store.days() if entry.is_sample and entry.title == sample.title]
    shipped = []
    for language in LANGUAGES if ids else ():
        with speaking(language):
            shipped.append(_as_shipped(sample))
    return [saved for saved in map(store.open, ids) if saved and any(_is_alike(saved, each) for each in shipped)]


def _is_alike(saved: SavedDay, shipped: SavedDay) -> bool:
    def beyond_inputs(each: SavedDay) -> tuple[object, ...]:
        return each.settings, each.news, each.day.drivers, each.day.rules.date

    return saved.day.same_inputs(shipped.day) and beyond_inputs(saved) == beyond_inputs(shipped)
