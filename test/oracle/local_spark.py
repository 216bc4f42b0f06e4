"""How every recorder starts real Spark, and how it answers. `askPySpark` in python.mjs puts this file on the path."""
import json
import os

from pyspark.sql import SparkSession

# The JVM inherits standard output, and must not write into the answer.
_output = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

_SETTINGS = {
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.session.timeZone": "UTC",
    # On a few rows, the JVM's optimizing compiler and its parallel collector only cost time.
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Duser.timezone=UTC",
}


def start_spark(threads, settings=None):
    spark = SparkSession.builder.master(f"local[{threads}]").config(map=_SETTINGS | (settings or {})).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    return spark


def reply(answer):
    with _output:
        json.dump(answer, _output)
