"""The telephone numbers in a cell, as a phone should dial them."""

import re
from collections.abc import Iterator

import phonenumbers
from phonenumbers import PhoneNumber, PhoneNumberType

_ITALY = 39
_FEWEST_DIGITS = 9
_USUAL_DIGITS = 10
_MOST_GROUPS = 9
_HOURS = re.compile(r"(?<![\d.:\-/+])\d{1,2}(?:[:.,]\d\d)? ?[-–] ?\d{1,2}(?:[:.,]\d\d)?(?![\d.\-])|\d{1,2}:\d\d")
_RUN = re.compile(r"\+?[ (]*\d[\d\s().\-–/]*")


def numbers_to_dial(text: str) -> list[str]:
    """Extract the numbers from a cell, which may hold several among hours and other words."""
    runs = _RUN.findall(_without_hours(text))
    return list(dict.fromkeys(number for run in runs for number in _numbers_in(run)))


def _without_hours(text: str) -> str:
    """Cut out hours such as "9-13". After only a part of a number, the same figures are the rest of it."""
    kept = ""
    end = 0
    for hours in _HOURS.finditer(text):
        kept += text[end : hours.start()]
        figures_before = re.sub(r"^\W*(\+|00)39|\D", "", re.split(r"[^\d\s()+.\-/]", kept)[-1])
        kept += hours[0] if 0 < len(figures_before) < _FEWEST_DIGITS and ":" not in hours[0] else ";"
        end = hours.end()
    return kept + text[end:]


def _numbers_in(run: str) -> Iterator[str]:
    """Divide a run of figures into valid numbers. One that has none may be foreign, and is dialled as typed."""
    groups = re.findall(r"\+?\d+", re.sub(r"\+[ (]+", "+", run))
    typed = "".join(groups)
    is_any_valid = False
    while groups:
        length, numbers = _first_number(groups)
        if not numbers:
            if not is_any_valid and _FEWEST_DIGITS <= len(typed.lstrip("+")) <= 12:
                yield typed
            return
        is_any_valid = True
        yield from numbers
        groups = groups[length:]


def _first_number(groups: list[str]) -> tuple[int, list[str]]:
    """Find how many groups of figures make the first number. Italian ones vary in length, and most have ten."""
    best: tuple[int, list[str]] = (0, [])
    for length in range(1, min(len(groups), _MOST_GROUPS) + 1):
        typed = "".join(groups[:length])
        # A spreadsheet drops the 0 only from a number that is written in one piece.
        is_split = length > 1 and not typed.startswith(("+", "00"))
        if numbers := [each for each in _readings(typed) if not (is_split and _has_added_zero(each, typed))]:
            best = length, [_to_dial(number, typed) for number in numbers]
            national = phonenumbers.national_significant_number(numbers[0])
            rest = "".join(groups[length:])
            another_follows = len(rest) >= _FEWEST_DIGITS and rest[0] in "03"
            enough = _FEWEST_DIGITS if another_follows else _USUAL_DIGITS
            if numbers[0].country_code == _ITALY and len(national) >= enough:
                break
    return best


def _has_added_zero(number: PhoneNumber, typed: str) -> bool:
    return phonenumbers.national_significant_number(number) == "0" + typed


def _readings(typed: str) -> list[PhoneNumber]:
    """List the valid numbers that the figures may be: as typed, or with the 0 that a spreadsheet drops."""
    try:
        number = phonenumbers.parse(typed, "IT")
    except phonenumbers.NumberParseException:
        return []
    national = phonenumbers.national_significant_number(number)
    if number.country_code != _ITALY or len(national) < 8:
        is_whole = number.country_code != _ITALY or national.startswith("0")
        return [number] if is_whole and phonenumbers.is_valid_number(number) else []
    kind = phonenumbers.number_type(number)
    if national.startswith("0"):
        # "+39 (0)333…" puts a 0 before a mobile, which has none.
        mobile = phonenumbers.parse(national[1:], "IT")
        is_mobile = kind == PhoneNumberType.UNKNOWN and phonenumbers.number_type(mobile) == PhoneNumberType.MOBILE
        return [] if kind == PhoneNumberType.UNKNOWN and not is_mobile else [mobile if is_mobile else number]
    if kind == PhoneNumberType.TOLL_FREE or (kind == PhoneNumberType.MOBILE and len(national) >= _USUAL_DIGITS):
        return [number]
    # Nine figures that begin with 3 may be an old mobile or a landline in Lombardy, so both are offered.
    landline = phonenumbers.parse("0" + national, "IT") if len(national) <= _USUAL_DIGITS else number
    restored = [landline] if landline != number and phonenumbers.is_valid_number(landline) else []
    is_kept = kind == PhoneNumberType.MOBILE or (kind != PhoneNumberType.UNKNOWN and not restored)
    return [number] * is_kept + restored


def _to_dial(number: PhoneNumber, typed: str) -> str:
    """Write the country's code only if it was typed, so that an office abroad can dial its own numbers."""
    national = phonenumbers.national_significant_number(number)
    return national if len(typed) <= len(national) + 1 else f"+{number.country_code}{national}"
