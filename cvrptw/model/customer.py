"""What the dispatcher has chosen to remember about a customer."""

from dataclasses import dataclass, replace

from cvrptw.model.address import address_key, is_postcode
from cvrptw.model.calls import common_windows
from cvrptw.model.stop import MOST_WINDOWS, Position, Stop, Window
from cvrptw.model.words import folded


@dataclass(frozen=True, kw_only=True)
class Customer:
    """The details saved for a customer. None or a blank means that the detail was not saved."""

    name: str
    address: str
    windows: tuple[Window, ...] | None = None
    service: int | None = None
    position: Position | None = None
    notes: str = ""
    needs: frozenset[str] = frozenset()
    driver: str = ""
    mended_address: str = ""
    """What was typed in place of `address`, which could not be found."""

    @property
    def key(self) -> str:
        return customer_key(self.name, self.address)

    @property
    def is_blank(self) -> bool:
        return self == Customer(name=self.name, address=self.address)

    @property
    def as_stop(self) -> Stop:
        return Stop(id=self.name, name=self.name, address=self.address)

    def hours_within(self, windows: tuple[Window, ...]) -> tuple[Window, ...]:
        """Return the parts of these windows in which the door is open. Hours that only touch do not meet."""
        common = common_windows(windows, self.windows or (Window(),))
        stated = (*windows, *(self.windows or ()))
        return tuple(part for part in common if part.start < part.end or part in stated)[:MOST_WINDOWS]

    def fill_blanks(self, stop: Stop, *, has_windows: bool, has_service: bool) -> Stop:
        """Fill in what today's list leaves blank for the stop, and mark those fields as remembered.

        The door's hours hold together with the list's windows. Where they never meet, the list's hold alone.
        """
        windows = self.hours_within(stop.windows) if has_windows else self.windows
        remembered = {
            "windows": None if not windows or (has_windows and windows == stop.windows) else windows,
            "service": None if has_service else self.service,
            "position": None if stop.position else self.position,
            "notes": None if stop.notes else self.notes or None,
            # A door needs its tail lift whatever today's goods need.
            "needs": None if self.needs <= stop.needs else stop.needs | self.needs,
            "driver": None if stop.driver else self.driver or None,
        }
        found = {name: value for name, value in remembered.items() if value is not None}
        return replace(stop, **found, remembered=stop.remembered.union(found))  # type: ignore[arg-type]


def customer_key(name: str, address: str) -> str:
    """Identify a customer by name and address, since a chain's branches share a name. Postcodes are ignored."""
    words = (word for word in folded(address).split() if not is_postcode(word))
    return f"{folded(name)}|{address_key(' '.join(words))}"
