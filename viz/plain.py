"""Plain substitutes for the symbols that a narrow encoding, such as Windows-1252, lacks."""

import codecs
import re
import unicodedata

__all__ = ["PLAINLY", "plain"]

PLAINLY = "wetdeck-plain"  # for `errors` of a text stream

_SUBSTITUTES = {
    symbol: substitute
    for symbols, substitute in {
        "−–‒—─━": "-",
        "·⋅∙•": "*",
        "×": "x",
        "≥": ">=",
        "≤": "<=",
        "≈": "~",
        "≠": "!=",
        "±": "+/-",
        "←": "<-",
        "→": "->",
        "…": "...",
        "‘’": "'",
        "“”„«»": '"',
        "│∣": "|",
        "²": "^2",
        "³": "^3",
        "⁴": "^4",
        "⁵": "^5",
        "¼": "1/4",
        "½": "1/2",
        "°º˚": "deg",
        "∞": "inf",
        "√": "sqrt",
        "∫": "integral",
        "∇": "volume",
        "Σ∑": "sum",
        "Δ∆": "Delta",
        "δ": "d",
        "μµ": "mu",
        "γ": "gamma",
        "ζ": "zeta",
        "η": "eta",
        "θ": "theta",
        "ρ": "rho",
        "σ": "sigma",
        "φ": "phi",
    }.items()
    for symbol in symbols
}
_GREEK_WORD = re.compile(r"[\u0386-\u03ce]{3,}")  # a name, and not symbols


def plain(text: str, encoding: str) -> str:
    """The text as a stream in that encoding will show it. A letter with no substitute is given by its code.

    >>> plain("δA ≥ 0 at θe = 7°", "cp1252")
    'dA >= 0 at theta e = 7°'
    """
    return text.encode(encoding, PLAINLY).decode(encoding)


def _substituted(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return _substitute(error.object, error.start), error.start + 1


def _substitute(text: str, at: int) -> str:
    symbol = text[at]
    if symbol in _SUBSTITUTES and not _GREEK_WORD.search(text[max(at - 2, 0) : at + 3]):
        word = _SUBSTITUTES[symbol]
        if len(word) == 1 or not word.isalpha():
            return word
        before, after = text[at - 1 : at], text[at + 1 : at + 2]
        return " " * (before.isascii() and before.isalnum()) + word + " " * after.isalnum()
    bare = "".join(part for part in unicodedata.normalize("NFKD", symbol) if not unicodedata.combining(part))
    return bare if bare and bare.isascii() else symbol.encode("ascii", "backslashreplace").decode()


codecs.register_error(PLAINLY, _substituted)
