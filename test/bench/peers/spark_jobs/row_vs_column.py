"""The three queries on the CSV files. As with us, each reads them anew, which is what the lab is about."""
from operator import add

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import CLICKS, dicts, frame, records, top_of_frame

TITLES = ["Apache_Spark", "PySpark"]
Q1, Q2, Q3 = ["year", "month", "prev_title", "curr_title"], ["year", "month", "curr_title"], ["prev_title", "curr_title"]


def rdd(spark, data, **_):
    clicks = records(spark, data, CLICKS)
    links = clicks.filter(lambda row: row[2] == "link")

    def sums(rows, key_of):
        return rows.map(lambda row: (key_of(row), int(row[3]))).reduceByKey(add, THREADS)

    def month_of(row):
        return int(row[4][:4]), int(row[4][5:7])

    def named(names, pairs):
        return [dict(zip(names, key), n=n) for key, n in pairs]

    def largest(pair):
        return -pair[1], pair[0]

    chosen = links.filter(lambda row: row[1] in TITLES)
    return {
        "q1": named(Q1, sums(links, lambda row: (*month_of(row), row[0], row[1])).takeOrdered(50, largest)),
        "q2": named(Q2, sorted(sums(chosen, lambda row: (*month_of(row), row[1])).collect())),
        "q3": named(Q3, sums(clicks, lambda row: (row[0], row[1])).takeOrdered(100, largest)),
    }


def dataframe(spark, data, **_):
    clicks = frame(spark, data, CLICKS).withColumns({"year": F.year("ts"), "month": F.month("ts")})
    links = clicks.filter("type = 'link'")

    def sums(rows, keys):
        return rows.groupBy(keys).agg(F.sum("n").alias("n"))

    chosen = dicts(sums(links.filter(F.col("curr_title").isin(TITLES)), Q2))
    return {
        "q1": top_of_frame(sums(links, Q1), 50),
        "q2": sorted(chosen, key=lambda row: [row[name] for name in Q2]),
        "q3": top_of_frame(sums(clicks, Q3), 100),
    }
