"""The guides say the same in each language, with the pages' own labels, and no link of the manual is dead."""

import re

import pytest
from babel.messages import pofile

from cvrptw.folders import DASHBOARD
from cvrptw.ui import manual
from cvrptw.ui.manual import DOCS, GUIDES, Heading, Picture
from cvrptw.wording import LANGUAGES
from cvrptw.wording.catalogue import LOCALE


def shape(name):
    """Each heading's level, with the paragraphs, table rows, list items and links under it."""
    marks = (r"\n\n", r"\n\|", r"\n(?:-|\d\.) ", r"\]\(")
    _, *sections = re.split(r"^(?=#)", manual.text_of(name), flags=re.MULTILINE)
    return [(text.split()[0], *(len(re.findall(mark, text)) for mark in marks)) for text in sections]


def bold_in(name):
    return [" ".join(label.split()) for label in re.findall(r"\*\*([^*]+)\*\*", manual.text_of(name))]


def translations(language):
    for path in (LOCALE / language).glob("*.po"):
        with path.open("rb") as stream:
            yield from ((each.id, each.string) for each in pofile.read_po(stream) if each.id and not each.pluralizable)


def is_shown_by(label, template):
    """A label may be quoted up to its colon or its count, or with an example in place of its last placeholder."""
    words, _, rest = template.partition("{")
    is_example = " " in words.strip() and re.fullmatch(r"[\w:]+\}", rest) and label.startswith(words)
    return is_example or label == re.split(r": | \(\{", template)[0]


def test_each_language_has_a_guide():
    assert GUIDES.keys() == LANGUAGES.keys()


@pytest.mark.parametrize("language", LANGUAGES.keys() - {"en"})
def test_a_guide_has_the_shape_of_the_english_one(language):
    assert shape(GUIDES[language]) == shape(GUIDES["en"])


@pytest.mark.parametrize("language", LANGUAGES.keys() - {"en"})
def test_both_guides_name_the_same_labels_as_the_pages_word_them(language):
    pairs = list(translations(language))
    english = bold_in(GUIDES["en"])
    unknown = [
        (label, translated)
        for label, translated in zip(english, bold_in(GUIDES[language]), strict=True)
        if not any(is_shown_by(label, one) and is_shown_by(translated, other) for one, other in pairs)
    ]
    assert len(english) > 50 and unknown == []


@pytest.mark.parametrize("path", [DASHBOARD / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda path: path.name)
def test_every_link_leads_to_a_file_and_a_heading(path):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
        target = path.parent / file if file else path
        assert target.exists(), file
        if anchor:
            assert anchor in [part.anchor for part in manual.parts_of(target.stem) if isinstance(part, Heading)]


def test_links_are_turned_to_the_dashboard_and_code_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(manual, "DOCS", tmp_path)
    code = "```sh\n# a comment\nf[a](b)\n```"
    links = "[here](#it), [there](page.md#it), [notes](../README.md), [web](https://example.com/a#b)"
    (tmp_path / "page.md").write_text(f"## It's\n\n{links}\n\n{code}\n\n![A map](map.png)\n", encoding="utf-8")
    assert manual.parts_of("page") == [
        Heading(2, "It's"),
        "[here](#it), [there](guide?page=page#it), notes, [web](https://example.com/a#b)",
        code,
        Picture(tmp_path / "map.png", "A map"),
    ]
