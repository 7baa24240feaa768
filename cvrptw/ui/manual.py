"""The pages of docs/, cut into parts for the dashboard to show."""

import re
from pathlib import Path
from typing import NamedTuple

from cvrptw.folders import DASHBOARD
from cvrptw.wording import Language

DOCS = DASHBOARD / "docs"
GUIDES: dict[Language, str] = {"en": "guide", "it": "guida"}
ADDRESS = "guide"
"""The dashboard's page that shows them."""

_CODE_HEADING_OR_PICTURE = re.compile(r"^(```(?s:.*?)^```|#+ .+|!\[.*\]\(.+\))$", re.MULTILINE)
_LINK = re.compile(r"\[(?P<text>[^\]]+)\]\((?P<file>[^)#]*)(?P<anchor>#[^)]*)?\)")


class Heading(NamedTuple):
    level: int
    title: str

    @property
    def anchor(self) -> str:
        """As GitHub makes it, so that one link serves there and in the dashboard."""
        return re.sub(r"[^\w\- ]", "", self.title.lower()).replace(" ", "-")


class Picture(NamedTuple):
    path: Path
    caption: str


Part = Heading | Picture | str


def page_names() -> set[str]:
    return {path.stem for path in DOCS.glob("*.md")}


def text_of(name: str) -> str:
    return (DOCS / f"{name}.md").read_text(encoding="utf-8")


def parts_of(name: str) -> list[Part]:
    return [_part(text.strip()) for text in _CODE_HEADING_OR_PICTURE.split(text_of(name)) if text.strip()]


def _part(text: str) -> Part:
    if text.startswith("#"):
        marks, title = text.split(" ", 1)
        return Heading(len(marks), title)
    if text.startswith("!") and (link := _LINK.fullmatch(text, 1)):
        return Picture(DOCS / link["file"], link["text"])
    return text if text.startswith("```") else _LINK.sub(_link_in_the_dashboard, text)


def _link_in_the_dashboard(link: re.Match[str]) -> str:
    """A link to a file that the dashboard does not show is left as its words."""
    if not link["file"] or "://" in link["file"]:
        return link[0]
    name = link["file"].removesuffix(".md")
    if name not in page_names():
        return link["text"]
    return f"[{link['text']}]({ADDRESS}?page={name}{link['anchor'] or ''})"
