"""The stop or vehicle that is chosen on the desk."""

from dataclasses import dataclass, field
from uuid import uuid4


def _new_token() -> str:
    return uuid4().hex


@dataclass
class Selection:
    """The browser chooses first and tells us afterwards, so it takes our choice only when `token` is new."""

    stop: str = ""
    vehicle: str = ""
    token: str = field(default_factory=_new_token)

    def follow(self, stop: str = "", vehicle: str = "") -> None:
        """Note what the browser has chosen."""
        self.stop = stop
        self.vehicle = vehicle

    def lead(self, stop: str = "", vehicle: str = "") -> None:
        """Choose, and have the browser follow."""
        self.follow(stop, vehicle)
        self.token = _new_token()
