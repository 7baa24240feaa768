"""The words of a printed route sheet, in each language."""

from typing import Literal

from cvrptw.files.samples import MADE_UP, RECONSTRUCTED
from cvrptw.model import Day, Rule, Violation
from cvrptw.model.units import clock
from cvrptw.wording import cubic_metres, duration, kilograms

Language = Literal["en", "it"]

_ITALIAN = {
    "Route sheet": "Foglio di viaggio",
    "Leave": "Partenza",
    "Back": "Rientro",
    "Stops": "Fermate",
    "Driving": "Guida",
    "Load": "Carico",
    "No.": "N.",
    "Time": "Orario",
    "Stop": "Fermata",
    "Window": "Fascia oraria",
    "Goods": "Merce",
    "Signature": "Firma",
    "Navigate": "Naviga",
    "Leave the depot": "Partenza dal deposito",
    "Reload at the depot": "Ricarico al deposito",
    "Back at the depot": "Rientro al deposito",
    "Break": "Pausa",
    "COLLECT": "RITIRO",
    "start": "inizio",
    "leave": "riparti",
    "until": "fino alle",
    "from": "dalle",
    "by": "entro le",
    "any time": "libera",
    "finish by the end": "finire entro la fascia",
    "parcels": "colli",
    "parcel": "collo",
    "on board": "a bordo",
    "Priority": "Priorità",
    "Needs": "Richiede",
    "Only": "Solo",
    "Parking": "Parcheggio",
    "Tel.": "Tel.",
    "Loading order: last stop first": "Ordine di carico: prima l’ultima fermata",
    "trip": "giro",
    "Not served": "Non servite",
    "before the re-plan": "prima della modifica",
    "page": "pagina",
    "no exact position": "posizione non esatta",
    str(MADE_UP): "Giornata inventata: i clienti non esistono e i tempi non sono misurati.",
    str(
        RECONSTRUCTED
    ): "I tempi del caso di studio sono una ricostruzione della tabella pubblicata (23 celle corrette).",
    "The coordinates are illustrative.": "Le coordinate sono illustrative.",
}
_BROKEN_IN_ITALIAN: dict[Rule, str] = {
    "window": "in ritardo sulla fascia oraria",
    "capacity": "portata superata",
    "volume": "volume superato",
    "shift": "rientro oltre l’orario",
    "working-time": "orario di lavoro superato",
    "break": "pausa mancante o in ritardo",
    "trips": "troppi giri",
    "needs": "il mezzo non ha la dotazione richiesta",
    "pin": "fermata riservata a un altro mezzo",
    "no-road": "nessuna strada per questa tratta",
    "on-board": "i colli non sono a bordo",
    "duplicate": "fermata visitata due volte",
}


def translated(text: str, language: Language) -> str:
    return _ITALIAN.get(text, text) if language == "it" else text


def figure(text: str, language: Language) -> str:
    return text.translate(str.maketrans(".,", ",.")) if language == "it" else text


def broken(violation: Violation, language: Language) -> str:
    if language == "en":
        return f"BREAKS A RULE: {violation.message}"
    written = {"capacity": kilograms, "volume": cubic_metres, "trips": str}.get(violation.rule, duration)
    excess = f" (+{figure(written(violation.excess), language)})" if violation.excess else ""
    return f"REGOLA VIOLATA: {_BROKEN_IN_ITALIAN[violation.rule]}{excess}."


def labels(day: Day, language: Language) -> list[str]:
    if language == "en":
        return list(day.labels)
    accuracies = {place.position.accuracy for place in day.places if place.position}
    said = {
        "Tempi di viaggio stimati in linea d’aria, in tutto o in parte.": day.estimated,
        "Alcune posizioni sono approssimative (centro del comune).": "approximate" in accuracies,
        _ITALIAN["The coordinates are illustrative."]: "illustrative" in accuracies,
        f"I tempi includono un margine di sicurezza del {day.rules.margin_percent}%.": day.rules.margin_percent,
        f"Ripianificato alle {clock(day.progress.now if day.progress else 0)}.": day.progress,
    }
    return [*(translated(caveat, language) for caveat in day.caveats), *(text for text, holds in said.items() if holds)]
