"""The sum of `value` by `category` in a documents file."""
from operator import add

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import DOCUMENTS, frame, records, top_of_frame, top_of_rdd


def rdd(spark, data, top, **_):
    sums = records(spark, data, DOCUMENTS).map(lambda row: (row[1], float(row[2]))).reduceByKey(add, THREADS)
    return {"top": top_of_rdd(sums, top, "key", "sum")}


def dataframe(spark, data, key, value, top, **_):
    sums = frame(spark, data, DOCUMENTS).groupBy(F.col(key).alias("key")).agg(F.sum(value).alias("sum"))
    return {"top": top_of_frame(sums, top)}
