"""What a saved day is called on the pages."""

from cvrptw.files.samples import SAMPLES
from cvrptw.store import SavedDay
from cvrptw.store.records import DayEntry
from cvrptw.wording import LANGUAGES, N_, _, speaking

_COPY = N_("(copy)")


def title_of(saved: SavedDay | DayEntry) -> str:
    """A sample is saved under its English title and shown in each tab's language, until it is renamed."""
    is_a_samples = saved.is_sample and any(saved.title == sample.title for sample in SAMPLES)
    return _(saved.title) if is_a_samples else saved.title


def title_of_a_copy(saved: SavedDay) -> str:
    """A copy of a copy is marked once, in whichever language the first was made."""
    title = title_of(saved)
    for each in LANGUAGES:
        with speaking(each):
            title = title.removesuffix(f" {_(_COPY)}")
    return f"{title} {_(_COPY)}"
