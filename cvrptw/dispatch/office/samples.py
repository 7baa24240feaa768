"""The sample days in the store, and what any day is called."""

from dataclasses import replace

from cvrptw.files.day import read_sample
from cvrptw.files.samples import CASE_STUDY, SAMPLES, Sample
from cvrptw.records.day import DayRecords, records_of
from cvrptw.records.today import PlanOptions
from cvrptw.store import Store
from cvrptw.store.days import DayEntry
from cvrptw.store.store import SavedDay
from cvrptw.wording import LANGUAGES, _, capitalised, speaking
from cvrptw.wording.figures import day_name


def title_of(day: DayRecords | DayEntry) -> str:
    """Call a day by its delivery date, followed by its name."""
    date = day.today.date if isinstance(day, DayRecords) else day.date
    return f"{capitalised(day_name(date))} · {name_of(day)}" if date and not day.is_sample else name_of(day)


def name_of(day: DayRecords | DayEntry) -> str:
    """A sample is saved under its English title and shown in each dispatcher's language, until it is renamed."""
    is_a_samples = day.is_sample and any(day.title == sample.title for sample in SAMPLES)
    return _(day.title) if is_a_samples else day.title


def last_day_id(store: Store) -> str:
    return next((entry.id for entry in store.days()), "") or sample_id(store, CASE_STUDY)


def sample_id(store: Store, sample: Sample) -> str:
    """Save the sample, or find an unchanged copy of it, whichever language that was first opened in.

    The copy's made-up names are put into this language, unless that would outdate a plan.
    """
    new = _as_shipped(sample)
    unchanged = _unchanged_copies(store, sample)
    if not unchanged:
        return store.save(None, new).records.id
    found = max(unchanged, key=lambda saved: (bool(saved.latest), saved.records.day.places == new.day.places))
    if not found.latest and found.records.day.places != new.day.places:
        store.save(found, replace(new, id=found.records.id))
    return found.records.id


def _as_shipped(sample: Sample) -> DayRecords:
    """Only the case study keeps the paper's aim, and has no buffer."""
    records = replace(records_of(read_sample(sample), sample.title), is_sample=True)
    return records if sample is CASE_STUDY else replace(records, options=PlanOptions())


def _unchanged_copies(store: Store, sample: Sample) -> list[SavedDay]:
    ids = [entry.id for entry in store.days() if entry.is_sample and entry.title == sample.title]
    shipped = []
    for language in LANGUAGES if ids else ():
        with speaking(language):
            shipped.append(_as_shipped(sample))
    copies = (saved for saved in map(store.open, ids) if saved and not saved.events)
    return [saved for saved in copies if any(_is_alike(saved.records, each) for each in shipped)]


def _is_alike(one: DayRecords, other: DayRecords) -> bool:
    return one.day.same_inputs(other.day) and all(
        getattr(one, part) == getattr(other, part) for part in ("options", "today", "set_up")
    )
