"""The size of the van that roads are chosen for. It is kept beside the map, which is prepared for it."""

from dataclasses import dataclass
from pathlib import Path

import msgspec

from cvrptw.folders import home, replace_file
from cvrptw.model import Fact, InputError, require

SIZE_FILE_NAME = "van.json"
_LIMITS = {"height": (1, 5), "width": (1, 3), "length": (2, 20), "weight": (0.5, 45)}


@dataclass(frozen=True, kw_only=True)
class VanSize:
    """In metres and tonnes, as on road signs. The weight is the most that it may have when loaded."""

    height: float = 2.6
    width: float = 2.1
    length: float = 6.0
    weight: float = 3.5

    def __post_init__(self) -> None:
        for name, (least, most) in _LIMITS.items():
            figure = getattr(self, name)
            unit = "t" if name == "weight" else "m"
            require(least <= figure <= most, Fact("no-such-van", figure=figure, least=least, most=most, unit=unit))


def _file() -> Path:
    return home() / SIZE_FILE_NAME


def van_size() -> VanSize:
    try:
        return msgspec.json.decode(_file().read_bytes(), type=VanSize)
    except (OSError, msgspec.DecodeError, InputError):
        return VanSize()


def set_van_size(size: VanSize) -> None:
    home().mkdir(parents=True, exist_ok=True)
    draft = _file().with_suffix(".new")
    draft.write_bytes(msgspec.json.encode(size))
    replace_file(draft, _file())
