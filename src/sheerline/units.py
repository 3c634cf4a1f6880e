"""Dimensions, and a strict reader of quantities such as ``32 ft 1 in`` or ``8,267 lb``.

Values are held in the units of Sheerline's results: SI, but angles in degrees and speeds in knots.
"""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from numbers import Real
from typing import Literal

from sheerline import limits
from sheerline.constants import FOOT, GRAVITY, HORSEPOWER, INCH, KNOT, LONG_TON, POUND, POUND_FORCE
from sheerline.errors import InputError, suggestion

System = Literal["metric", "imperial"]


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the size of each unit in which it may be written."""

    name: str
    unit: str
    imperial: str = ""
    sizes: dict[str, float] = field(default_factory=dict, compare=False, repr=False)

    def unit_in(self, system: System) -> str:
        """The unit of bare numbers, and of reports, in that system."""
        return self.imperial if system == "imperial" and self.imperial else self.unit

    def scale(self, system: System) -> float:
        """The size of that system's unit."""
        return self.sizes[_spelling(self.imperial)] if system == "imperial" and self.imperial else 1.0


def _sizes(spellings: dict[str, float]) -> dict[str, float]:
    return {name: size for names, size in spellings.items() for name in names.split()}


_LENGTHS = _sizes(
    {
        "m metre metres meter meters mtr": 1.0,
        "cm centimetre centimetres centimeter centimeters": 0.01,
        "mm millimetre millimetres millimeter millimeters": 0.001,
        "km": 1000.0,
        "ft foot feet '": FOOT,
        'in ins inch inches "': INCH,
        "nmi nm": 1852.0,
    }
)


def _powers(power: int, *words: str) -> dict[str, float]:
    forms = [f"{{}}{power}", *(f"{word}{{}}" for word in words)]
    return {form.format(name): size**power for name, size in _LENGTHS.items() for form in forms}


NUMBER = Dimension("plain number", "")
FRACTION = Dimension("fraction", "", "", {"%": 0.01})
LENGTH = Dimension("length", "m", "ft", _LENGTHS)
AREA = Dimension("area", "m2", "ft2", _powers(2, "sq", "square"))
VOLUME = Dimension(
    "volume",
    "m3",
    "ft3",
    _powers(3, "cu", "cubic") | _sizes({"l litre litres liter liters": 1e-3, "usgal": 231 * INCH**3}),
)
MASS = Dimension(
    "mass",
    "kg",
    "lb",
    _sizes(
        {
            "kg kgs kilo kilos kilogram kilograms": 1.0,
            "g": 0.001,
            "t tonne tonnes metricton metrictons": 1000.0,
            "lb lbs pound pounds": POUND,
            "oz": POUND / 16,
            "lt longton longtons": LONG_TON,
            "shortton shorttons": 2000 * POUND,
        }
    ),
)
ANGLE = Dimension("angle", "deg", "", _sizes({"deg degs degree degrees °": 1.0, "rad": 180 / math.pi}))
SPEED = Dimension(
    "speed",
    "kn",
    "",
    _sizes(
        {
            "kn kt kts knot knots": 1.0,
            "m/s": 1 / KNOT,
            "km/h kph": 1 / 3.6 / KNOT,
            "mph": 5280 * FOOT / 3600 / KNOT,
            "ft/s": FOOT / KNOT,
        }
    ),
)
TIME = Dimension("time", "s", "", _sizes({"s sec second seconds": 1.0, "min": 60.0, "h hr hour hours": 3600.0}))
FORCE = Dimension("force", "N", "lbf", {"n": 1.0, "lbf": POUND_FORCE, "kgf": GRAVITY})
MOMENT = Dimension("moment", "N m", "lbf ft", {"nm": 1.0, "lbfft": POUND_FORCE * FOOT})
POWER = Dimension("power", "W", "hp", {"w": 1.0, "kw": 1000.0, "hp": HORSEPOWER, "bhp": HORSEPOWER})
PRESSURE = Dimension(
    "pressure", "Pa", "psi", {"pa": 1.0, "kpa": 1e3, "mpa": 1e6, "gpa": 1e9, "psi": POUND_FORCE / INCH**2}
)
DENSITY = Dimension("density", "kg/m3", "lb/ft3", {"kg/m3": 1.0, "t/m3": 1e3, "lb/ft3": POUND / FOOT**3})
VISCOSITY = Dimension("kinematic viscosity", "m2/s", "ft2/s", {"m2/s": 1.0, "ft2/s": FOOT**2, "cst": 1e-6})

_DIMENSIONS = (
    LENGTH,
    AREA,
    VOLUME,
    MASS,
    ANGLE,
    SPEED,
    TIME,
    FORCE,
    POWER,
    PRESSURE,
    DENSITY,
    VISCOSITY,
    FRACTION,
)

# A boat has thousands of these units, so in "8,267 lb" the comma groups digits. In "9,800 m" it may not.
_THOUSANDS = {
    *(name for name, size in MASS.sizes.items() if size <= 1),
    *(name for name, size in AREA.sizes.items() if size < 1),
    *(name for name, size in LENGTH.sizes.items() if size < INCH),
    *FORCE.sizes,
    *("w", "kg/m3", "l", "ft3", "s", "psi", "pa"),
}
# Nobody weighs a boat to the gram, so "3.750 kg" may be a continental 3750 kg.
_NEVER_THOUSANDTHS = {name for name, size in MASS.sizes.items() if POUND <= size <= 1}
_MARKS = str.maketrans(
    {"’": "'", "‘": "'", "′": "'", "´": "'", "”": '"', "“": '"', "″": '"', "−": "-", "–": "-", "º": "°"}
)
_TERM = re.compile(
    r"""(?:(?:(?P<whole>\d+)[ -]+)?(?P<over>\d+)/(?P<under>\d+)
         |(?P<digits>(?:\d{1,3}(?:[ ']\d{3})+(?!\d|/)|\d+|(?=[.,]\d))(?:[.,]\d+)*\.?)(?P<exponent>e[+-]?\d+)?)
        \s*(?P<unit>[^\d\s,+-][^\d,+-]*?(?:(?<=[a-z^])[23](?![\d.,]|\s*(?:in|"))(?:/s)?)?)?
        (?:[\s,-]*(?=\d)|[\s,]*$)""",
    re.VERBOSE | re.ASCII,
)


def _spelling(unit: str) -> str:
    return re.sub(r"[\s.^*·]", "", unit.casefold())


def _normalized(text: str) -> str:
    text = re.sub(r"</?sup>", "", text.translate(_MARKS), flags=re.IGNORECASE)
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    return unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("''", '"').casefold().strip()


def unit_size(unit: str, dimension: Dimension) -> float:
    """The size of a unit as people spell it (``sq. ft``, ``m²``, ``LBS``); an error if it is of another kind."""
    name = _spelling(_normalized(unit))
    if name in dimension.sizes:
        return dimension.sizes[name]
    if name in ("ton", "tons") and dimension is MASS:
        raise InputError("a ton may be 1,000 kg, 2,240 lb or 2,000 lb. Write tonne, long ton or short ton.")
    wanted = f"Give {_with_article(dimension.name)}" + (
        f", in {' or '.join(filter(None, (dimension.unit, dimension.imperial)))}." if dimension.unit else "."
    )
    for other in _DIMENSIONS:
        if name in other.sizes:
            raise InputError(
                f"{unit.strip()} measures {_with_article(other.name)}, not {_with_article(dimension.name)}. {wanted}"
            )
    hint = suggestion(name, dimension.sizes) if dimension.unit else ""
    raise InputError(f"{unit.strip()!r} is not a known unit. {hint if hint.startswith('Did') else wanted}")


def _with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def _number(digits: str, unit: str, decimal: str | None) -> float:
    """Read digits whose points and commas may group thousands or mark the decimals."""
    digits = re.sub(r"[ ']", "", digits).removesuffix(".")
    marks = re.findall(r"[.,]", digits)
    if not marks:
        return float(digits)
    grouped = re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits)
    if len(marks) > 1:
        point = marks[-1] if marks[0] != marks[-1] else ""
    elif not grouped:
        point = marks[0]
    elif decimal is not None:
        point = decimal
    elif (unit in _THOUSANDS) if marks[0] == "," else (unit not in _NEVER_THOUSANDTHS):
        point = "."
    else:
        large, small = digits.replace(marks[0], ""), digits.replace(",", ".")
        raise InputError(f"{digits} may mean {large} or {small}. Write the first, or add a 0 to the second.")
    whole, _, part = digits.partition(point) if point else (digits, "", "")
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}(\.\d{3})+", whole) or not f"0{part}".isdigit():
        raise InputError(f"{digits} is not a number. Write it like 1234.5.")
    return float(f"{re.sub('[.,]', '', whole) or 0}.{part or 0}")


def _term(match: re.Match[str], unit: str, decimal: str | None) -> float:
    if not match["over"]:
        return float(f"{_number(match['digits'], _spelling(unit), decimal):.17f}{match['exponent'] or ''}")
    if int(match["under"]) == 0:
        raise InputError(f"{match[0].strip()} divides by zero. Write it like 10 1/2.")
    return int(match["whole"] or 0) + int(match["over"]) / int(match["under"])


def parse_quantity(
    value: object,
    dimension: Dimension,
    system: System = "metric",
    *,
    bare_unit: str | None = None,
    decimal: str | None = None,
) -> float:
    """Read a number or a text with its unit.

    A bare number is in `bare_unit`, or else in the system's unit. `decimal` ("." or ",") settles a number
    such as 1,600 where the caller knows the convention.
    """
    bare = dimension.unit_in(system) if bare_unit is None else bare_unit
    if isinstance(value, str):
        result = _parse_text(value, dimension, bare, decimal)
    elif isinstance(value, Real) and not isinstance(value, bool):
        size = dimension.scale(system) if bare_unit is None else unit_size(bare, dimension) if bare else 1.0
        result = math.inf if isinstance(value, int) and abs(value) > 1e300 else float(value) * size
    else:
        raise InputError(f"{str(value)[:60]} is not {_with_article(dimension.name)}. {_example(dimension)}")
    if not math.isfinite(result):
        raise InputError(f"{str(value)[:60]} is not a finite number. {_example(dimension)}")
    return result


def _example(dimension: Dimension) -> str:
    return (
        f'Write a number, or one with its unit such as "2.5 {dimension.unit}".'
        if dimension.unit
        else ("Write a number such as 0.5.")
    )


def _parse_text(written: str, dimension: Dimension, bare: str, decimal: str | None) -> float:
    if len(written) > limits.QUANTITY_CHARACTERS:
        raise InputError(f"a quantity has at most {limits.QUANTITY_CHARACTERS} characters. {_example(dimension)}")
    text = _normalized(written)
    sign = -1.0 if text.startswith("-") else 1.0
    text = re.sub(r"^[+-]\s*", "", text)
    unreadable = InputError(f"{written!r} is not {_with_article(dimension.name)}. {_example(dimension)}")
    terms: list[tuple[float, float]] = []
    at = 0
    while at < len(text):
        match = _TERM.match(text, at)
        if match is None or (terms and not (dimension is LENGTH and len(terms) == 1 and terms[0][1] == FOOT)):
            raise unreadable
        at = match.end()
        if not match["unit"] and at < len(text):
            raise unreadable
        unit = match["unit"] or ("in" if terms else bare)
        native = not match["unit"] and unit == dimension.unit
        terms.append((_term(match, unit, decimal), 1.0 if native or not unit else unit_size(unit, dimension)))
    if not terms or (len(terms) == 2 and (terms[1][1] != INCH or terms[1][0] >= 12)):
        raise unreadable
    return sign * sum(number * size for number, size in terms)


def show(value: float, dimension: Dimension, system: System = "metric", figures: int = 4) -> str:
    """A value with its unit, rounded for reading."""
    number = value / dimension.scale(system)
    if abs(number) < 1e-9:
        text = "0"
    elif abs(number) < 1e-3 or not abs(number) < 1e12:
        text = f"{number:.{figures - 1}g}"
    else:
        decimals = max(0, figures - 1 - math.floor(math.log10(abs(number))))
        text = f"{number:,.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if decimals else text
    return f"{text} {dimension.unit_in(system)}".strip()


def span_text(ends: list[float]) -> str:
    """A range in whole numbers; one number if both ends round alike."""
    return " to ".join(dict.fromkeys(f"{end:.0f}" for end in ends))
