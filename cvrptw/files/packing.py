"""Bytes in a spreadsheet's cells, as base64 behind a letter, which no spreadsheet takes for a number or a formula."""

import base64
import zlib
from collections.abc import Iterable

_CELL_CHARACTERS = 30_000


def packed(content: bytes) -> list[str]:
    text = base64.b64encode(zlib.compress(content, 1)).decode()
    return ["z" + text[first : first + _CELL_CHARACTERS] for first in range(0, len(text), _CELL_CHARACTERS)]


def unpacked(cells: Iterable[str], most_bytes: int) -> bytes:
    return zlib.decompressobj().decompress(base64.b64decode("".join(cell[1:] for cell in cells)), most_bytes)
