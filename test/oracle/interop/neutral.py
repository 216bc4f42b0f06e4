"""From the neutral form of table.mjs to Python's values, which both PyArrow and PySpark take."""
import struct
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from fractions import Fraction

EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


def bits_of(number):
    return "nan" if number != number else struct.pack(">d", number).hex()


def unscaled(number, scale):
    """The exponent need not be the scale: PySpark gives 1E-10 as 100E-12."""
    return str(Fraction(number) * 10**scale)


def to_python(kind, value):
    if value is None or kind in ("boolean", "string"):
        return value
    if kind[0] == "array":
        return [to_python(kind[1], item) for item in value]
    if kind[0] == "map":
        return {to_python(kind[1], key): to_python(kind[2], item) for key, item in value}
    if kind[0] == "struct":
        return {name: to_python(field, item) for (name, field), item in zip(kind[1].items(), value)}
    if kind in ("float", "double"):
        return float("nan") if value == "nan" else struct.unpack(">d", bytes.fromhex(value))[0]
    if kind == "binary":
        return bytes.fromhex(value)
    if kind == "date":
        return date(1970, 1, 1) + timedelta(days=int(value))
    if kind == "timestamp":
        return EPOCH + timedelta(microseconds=int(value))
    if kind.startswith("decimal"):
        return Decimal(f"{value}E-{kind[:-1].split(',')[1]}")
    return int(value)


def python_rows(table):
    return [[to_python(kind, value) for (_, kind), value in zip(table["columns"], row)] for row in table["rows"]]


def attempt(answer, request):
    """A table that cannot be read fails its own test, and no other. One that cannot be written ends the run."""
    try:
        return answer(**request)
    except Exception as error:
        if "table" in request:
            raise
        return {"error": str(error)[:1000]}
