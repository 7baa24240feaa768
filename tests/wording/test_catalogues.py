"""Every sentence has its translation, and every fact has its sentence."""

import ast
from string import Formatter

import pytest
from babel.messages import extract, pofile

from cvrptw.folders import DASHBOARD
from cvrptw.wording import LANGUAGES
from cvrptw.wording.catalogue import LOCALE, Plural
from cvrptw.wording.facts import SENTENCES
from cvrptw.wording.templates import FORMATS

SOURCES = [*(DASHBOARD / "cvrptw").rglob("*.py"), *(DASHBOARD / "pages").glob("*.py")]
KEYWORDS = {"_": None, "N_": None, "_n": (1, 2), "Plural": (1, 2), "_p": ((1, "c"), 2)}
CALLS = [
    (f"{path.name}:{node.lineno}", node)
    for path in SOURCES
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
]


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def placeholders(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name is not None}


def names_in(templates):
    return {name for template in templates for name, _ in placeholders(template)}


def in_the_source():
    found = set()
    for path in SOURCES:
        with path.open("rb") as stream:
            found |= {(context, forms(text)) for _, text, _, context in extract.extract("python", stream, KEYWORDS)}
    return found


def catalogue(language):
    entries = {}
    for path in (LOCALE / language).glob("*.po"):
        with path.open("rb") as stream:
            for message in filter(lambda message: message.id, pofile.read_po(stream)):
                known = entries.setdefault((message.context, forms(message.id)), forms(message.string))
                assert known == forms(message.string) and not message.fuzzy, message.id
    return entries


def faults(english, translated):
    """A vehicle's name may take a capital in one language and not in the other."""
    if len(english) != len(translated) or not all(translated):
        yield "not translated"
    for one, other in zip(english, translated, strict=False):
        if {(name, spec.lower()) for name, spec in placeholders(one)} != {
            (n, s.lower()) for n, s in placeholders(other)
        }:
            yield "the placeholders differ"
        if not {spec for _, spec in placeholders(one) | placeholders(other)} <= FORMATS.keys():
            yield "an unknown format"


@pytest.mark.parametrize("language", LANGUAGES.keys() - {"en"})
def test_every_sentence_is_translated_with_the_same_placeholders(language):
    wanted, entries = in_the_source(), catalogue(language)
    assert len(wanted) > 300
    assert [(key, fault) for key in wanted for fault in faults(key[1], entries.get(key, ()))] == []
    assert entries.keys() - wanted == set()


def test_a_missing_or_mangled_translation_is_noticed():
    assert list(faults(["{stop} is late"], [""])) == ["not translated", "the placeholders differ"]
    assert list(faults(["at {time:clock}"], ["alle {time}"])) == ["the placeholders differ"]


def test_every_fact_is_given_the_figures_of_its_sentence():
    made = set()
    for where, call in CALLS:
        if call.func.id == "Fact" and isinstance(call.args[0], ast.Constant):
            made.add(kind := call.args[0].value)
            wanted = names_in(forms(SENTENCES[kind])) | ({"count"} if isinstance(SENTENCES[kind], Plural) else set())
            assert ({keyword.arg for keyword in call.keywords}, len(call.args)) == (wanted, 1), where
    assert made == SENTENCES.keys()


def test_every_template_is_written_out_and_given_its_figures():
    for where, call in CALLS:
        if templates := {"_": call.args[:1], "_n": call.args[:2], "_p": call.args[1:2]}.get(call.func.id):
            assert not any(isinstance(template, ast.JoinedStr | ast.BinOp) for template in templates), where
            given = {keyword.arg for keyword in call.keywords}
            if all(isinstance(template, ast.Constant) for template in templates) and None not in given:
                assert names_in(template.value for template in templates) - {"count"} == given - {"count"}, where
