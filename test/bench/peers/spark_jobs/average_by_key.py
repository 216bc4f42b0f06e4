"""The mean price of a shop's purchases by brand."""
from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import EVENTS, frame, records, top_of_frame, top_of_rdd


def averages(pairs):
    tallies = pairs.mapValues(lambda value: (value, 1)).reduceByKey(lambda a, b: (a[0] + b[0], a[1] + b[1]), THREADS)
    return tallies.mapValues(lambda tally: tally[0] / tally[1])


def rdd(spark, data, top, **_):
    purchases = records(spark, data, EVENTS).filter(lambda row: row[1] == "purchase")
    return {"top": top_of_rdd(averages(purchases.map(lambda row: (row[5] or None, float(row[6])))), top, "key", "average")}


def dataframe(spark, data, key, value, where, top):
    groups = frame(spark, data, EVENTS).filter(where).groupBy(F.col(key).alias("key"))
    return {"top": top_of_frame(groups.agg(F.avg(value).alias("average")), top)}
