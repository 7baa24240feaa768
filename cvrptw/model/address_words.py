"""The words that Italian and French addresses are made of, in lower case and without accents."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


LOCALITY = "localita"
_KINDS = {
    "via": "",
    "viale": "v le, vle, vl",
    "vicolo": "vico, vic, v lo, vlo, v co",
    "corso": "c so, cso",
    "piazza": "p zza, p za, p z za, pzza, pza, pz, p",
    "piazzale": "p le, p zle, p zzale, ple, pzle",
    "piazzetta": "p tta, p zzetta, p ta, ptta",
    "largo": "l go, lgo",
    "strada": "str, s da",
    "provinciale": "strada provinciale, via provinciale, str prov, s p, sp, prov le",
    "statale": "strada statale, via statale, s s, ss",
    "traversa": "trav",
    "salita": "sal",
    "lungomare": "l mare",
    "galleria": "gall",
    "borgo": "b go",
    "calle": "",
    "rione": "",
    "rotonda": "",
    "passaggio": "",
    LOCALITY: "loc, frazione, fraz, fr, contrada, c da, cda, borgata, regione, lieu dit",
    "rue": "r",
    "ruelle": "",
    "avenue": "av, ave",
    "boulevard": "bd, bld, blvd, boul",
    "place": "pl",
    "chemin": "ch, chem",
    "route": "rte",
    "allee": "allees, all",
    "impasse": "imp",
    "quai": "",
    "escalier": "escaliers, esc",
    "square": "sq",
}
KINDS: dict[tuple[str, ...], tuple[str, ...]] = {
    tuple(spelling.split()): (kind,)
    for kind, spellings in _KINDS.items()
    for spelling in filter(None, (kind, *spellings.split(", ")))
} | {("v",): ("via", "viale", "vicolo")}
"""The kinds of street that each spelling may mean, the likeliest first."""
PLAIN_KINDS = _words("via viale vicolo corso piazza piazzale piazzetta largo strada rue avenue boulevard chemin quai")
"""These begin a street wherever they stand."""

SAINT = "san"
SAME_WORDS = {
    **dict.fromkeys(_words("santa santo sant santi ss saint sainte st ste sankt"), SAINT),
    "flli": "fratelli",
    "primo": "1",
    "premier": "1",
    "ier": "1",
    "secondo": "2",
    "terzo": "3",
    "dodicesimo": "12",
    "ventitreesimo": "23",
}
ARTICLES = _words("dei degli delle della dello dell del ai agli alle alla allo all al des du")
PARTICLES = ARTICLES | _words("di de da dal dalla dall d l la le lo il les e ed et per")
MONTHS = _words(
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre "
    "janvier fevrier mars avril mai juin juillet aout septembre octobre decembre"
)
NUMBER_SIGNS = _words("n no nr num numero civ civico")
COLOURS = {"rosso": "r", "nero": ""}
"""Florence, Genoa and Savona number shops in red, apart from the ordinary black numbers. Each colour has its suffix."""
SUFFIXES = _words("bis ter quater") | COLOURS.keys()
FLOORS = "terra|rialzato|primo|secondo|terzo|quarto|quinto|ultimo"
PROVINCES = _words(
    """ag al an ao ap aq ar at av ba bg bi bl bn bo br bs bt bz ca cb ce ch ci cl cn co cr cs ct cz en fc fe fg fi fm fr
    ge go gr im is kr lc le li lo lt lu mb mc me mi mn mo ms mt na no nu og or ot pa pc pd pe pg pi pn po pr pt pu pv pz
    ra rc re rg ri rm rn ro sa si so sp sr ss su sv ta te tn to tp tr ts tv ud va vb vc ve vi vr vs vt vv"""
)
TOWNS_OF_PRATO = _words("prato montemurlo carmignano vaiano vernio cantagallo caiano")
"""The last words of the towns after which "Po" is the province, and not the river."""
NAMESAKE_TOWNS = _words("calliano castro livo paterno peglio samone teodoro valverde")
"""The last words of the names that two municipalities share."""
TITLES = _words(
    "don padre papa fra suor monsignor mons cardinale card vescovo beato generale gen general colonnello col colonel "
    "capitano cap tenente ten maresciallo marechal dottor dott dr professor prof ingegner ing avvocato avv onorevole "
    "on senatore sen cavalier cav conte re regina principe prince princesse president sir fratelli"
)
KNOWN_BY_FIRST_NAME = _words("dante leonardo michelangelo raffaello galileo giotto tiziano cavour")
FIRST_NAMES = _words(
    """achille ada adolfo adriano agostino alberto alcide aldo alessandro alfonso alfredo amedeo amerigo amilcare andrea
    angelo anita anna annibale antonio armando arnaldo arrigo arturo attilio augusto aurelio bartolomeo benedetto
    beniamino benvenuto bernardino bernardo bruno camillo carlo carmine caterina cesare ciro claudio clemente corrado
    cosimo costantino cristoforo damiano daniele dante dario davide desiderio diego dino domenico donato edmondo edoardo
    eduardo egidio elena eleonora elio emanuele emilio enrico enzo ercole ermanno ernesto ettore eugenio evangelista
    ezio fabio fabrizio fausto federico felice ferdinando ferruccio filippo fortunato francesco franco gabriele gaetano
    galileo gaspare gennaro gerolamo giacinto giacomo giambattista gian giancarlo gianni gino gioacchino gioachino
    giordano giorgio giosue giovanni battista girolamo giulio giuseppe giustino goffredo grazia gregorio guglielmo guido
    ignazio ippolito italo jacopo leonardo leone leopoldo lodovico lorenzo luca luciano ludovico luigi marcello marco
    margherita maria mario martino massimo matilde matteo maurizio michelangelo michele napoleone nazario niccolo nicola
    nicolo nino oreste orazio oscar ottavio palmiro paolo pasquale pier piero pietro pio quintino raffaele raffaello
    raimondo renato renzo riccardo roberto rocco rodolfo romolo rosa ruggero salvatore salvo sandro saverio sebastiano
    sergio silvio simone stefano tito tiziano tommaso torquato tullio ugo umberto valentino vincenzo virgilio vito
    vittorio walter alexandre andre antoine aristide camille charles emile francois gabriel georges guillaume hector
    henri jacques jean john joseph jules leon louis marcel marie maurice michel paul pierre raymond rene robert victor
    winston"""
)


def _numerals() -> dict[str, str]:
    units = ["", "uno", "due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove"]
    teens = "dieci undici dodici tredici quattordici quindici sedici diciassette diciotto diciannove"
    twenties = [("vent" if unit[:1] in ("u", "o") else "venti") + unit for unit in units]
    spelt = [*units, *teens.split(), *twenties, "trenta", "trentuno"]
    roman_units = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
    roman = ["x" * (number // 10) + roman_units[number % 10] for number in range(32)]
    return {word: str(number) for words in (spelt, roman) for number, word in enumerate(words) if word}


NUMERALS = _numerals()
"""From 1 to 31, in words and in Roman figures."""
