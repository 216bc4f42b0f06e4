"""Writes and reads files with real Spark. Each request has a path and a format, and perhaps a table to write."""
import json
import sys
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

from local_spark import reply, start_spark
from neutral import EPOCH, attempt, bits_of, python_rows, unscaled

requests = json.load(sys.stdin)
spark = start_spark(1)


def neutral(value, kind):
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, tuple):
        return [neutral(item, field.dataType) for item, field in zip(value, kind)]
    if isinstance(value, list):
        return [neutral(item, kind.elementType) for item in value]
    if isinstance(value, dict):
        return [[neutral(key, kind.keyType), neutral(item, kind.valueType)] for key, item in sorted(value.items())]
    if isinstance(value, (bytes, bytearray)):
        return value.hex()
    if isinstance(value, datetime):
        return str((value.astimezone(timezone.utc) - EPOCH) // timedelta(microseconds=1))
    if isinstance(value, date):
        return str((value - EPOCH.date()).days)
    if isinstance(value, float):
        return bits_of(value)
    return unscaled(value, kind.scale) if isinstance(value, Decimal) else str(value)


def answer(path, format, table=None, schema=None, options={}, settings={}, partitionBy=None, where="true", select="*"):
    if table:
        for name, value in settings.items():
            spark.conf.set(name, value)
        frame = spark.createDataFrame(python_rows(table), schema)
        frame.write.save(path, format, partitionBy=partitionBy, **options)
        for name in settings:
            spark.conf.unset(name)
        return None
    frame = spark.read.load(path, format, schema, **options).where(where).selectExpr(select)
    return {"columns": frame.dtypes, "rows": [neutral(row, frame.schema) for row in frame.collect()]}


reply({"version": f"Spark {spark.version}", "answers": [attempt(answer, request) for request in requests]})
