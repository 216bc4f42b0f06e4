"""Writes and reads files with real Spark. Each request has a path and a format, and perhaps a table to write."""
import json
import os
import sys
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

from neutral import EPOCH, attempt, bits_of, python_rows, unscaled
from pyspark.sql import SparkSession

requests = json.load(sys.stdin)
# The JVM inherits standard output, and must not write into the answer.
output = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

SETTINGS = {
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.session.timeZone": "UTC",
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Duser.timezone=UTC",
}
spark = SparkSession.builder.master("local[1]").config(map=SETTINGS).getOrCreate()
spark.sparkContext.setLogLevel("OFF")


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


json.dump({"version": f"Spark {spark.version}", "answers": [attempt(answer, request) for request in requests]}, output)
output.close()
