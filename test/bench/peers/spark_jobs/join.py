"""Clicks by the category of their page, which is broadcast."""
from operator import add

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import CLICKS, frame, records, top_of_frame, top_of_rdd

CATEGORIES = "curr_title STRING, curr_category STRING"


def rdd(spark, left, right, top, **_):
    categories = spark.sparkContext.broadcast(records(spark, right, CATEGORIES).collectAsMap())
    clicks = records(spark, left, CLICKS).map(lambda row: (categories.value.get(row[1]), int(row[3])))
    return {"top": top_of_rdd(clicks.reduceByKey(add, THREADS), top, "key", "sum")}


def dataframe(spark, left, right, key, groupBy, value, top, **_):
    joined = frame(spark, left, CLICKS).join(F.broadcast(frame(spark, right, CATEGORIES)), key, "left")
    return {"top": top_of_frame(joined.groupBy(F.col(groupBy).alias("key")).agg(F.sum(value).alias("sum")), top)}
