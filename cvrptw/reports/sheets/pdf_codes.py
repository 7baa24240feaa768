"""QR codes, by the thousand."""

from math import isqrt
from typing import NamedTuple

import segno
from PIL import Image, ImageOps

_QUIET_MODULES = 2
_DOTS_A_MODULE = 4
_SHADES = bytes.maketrans(b"\0\1", b"\xff\0")
"""Maps modules to shades of grey, because fpdf2 is slow with black and white images."""


class _Encoded(NamedTuple):
    text: int
    modules: int
    """The code's squares, one byte each, row after row."""


class QrCodes:
    """Makes most codes out of earlier ones, since encoding them is the slowest part of a large PDF.

    Under one mask, the code of the XOR of an odd number of texts of one length is the XOR of their codes. Links
    that differ only in their coordinates are all such sums of a few dozen, which Gaussian elimination finds.
    """

    def __init__(self) -> None:
        self._bases: dict[int, dict[int, _Encoded]] = {}
        """The codes made so far, by the length of their text and then by its highest bit."""
        self._sizes: dict[int, int] = {}

    def modules(self, link: str) -> bytes:
        """Return the link's QR code row by row, with 1 for dark and 0 for light."""
        content = link.encode()
        basis = self._bases.setdefault(len(content), {})
        # With a bit that every text has, only an odd number of them can add up to this one.
        left = int.from_bytes(b"\1" + content)
        modules = 0
        while known := basis.get(left.bit_length()):
            left ^= known.text
            modules ^= known.modules
        if not left:
            return modules.to_bytes(self._sizes[len(content)])
        encoded = b"".join(segno.make_qr(content, error="L", mode="byte", mask=2).matrix)
        basis[left.bit_length()] = _Encoded(left, modules ^ int.from_bytes(encoded))
        self._sizes[len(content)] = len(encoded)
        return encoded

    def image(self, link: str) -> Image.Image:
        modules = self.modules(link)
        side = isqrt(len(modules))
        code = Image.frombytes("L", (side, side), modules.translate(_SHADES))
        framed = ImageOps.expand(code, _QUIET_MODULES, 255)
        return framed.resize((_DOTS_A_MODULE * framed.width,) * 2, Image.Resampling.NEAREST)
