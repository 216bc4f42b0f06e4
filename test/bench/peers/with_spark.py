"""PySpark as a peer. A job is a module of spark_jobs, with the functions `rdd` and `dataframe`."""
import importlib
import os
import sys

from pyspark.sql import SparkSession

from serving import THREADS, cells, serve

SETTINGS = {
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.memory": "4g",
    "spark.log.level": "ERROR",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.shuffle.partitions": THREADS,
    # With a partition for each thread it has nothing to merge, and would only plan each stage again.
    "spark.sql.adaptive.enabled": "false",
}

os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
spark = SparkSession.builder.master(f"local[{THREADS}]").config(map=SETTINGS).getOrCreate()


def job(algorithm, inputs, params):
    module = importlib.import_module(f"spark_jobs.{algorithm.replace('-', '_')}")
    return getattr(module, params.pop("api"))(spark, **inputs, **params)


def sql(sql, **_):
    return cells(spark.sql(sql).collect())


def forget():
    """As with us, no round finds what an earlier one cached."""
    spark.catalog.clearCache()
    for rdd in list(spark.sparkContext._jsc.getPersistentRDDs().values()):
        rdd.unpersist(True)


serve(job, sql, after=forget)
spark.stop()
