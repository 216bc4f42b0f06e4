import numpy as np
from pyspark.sql import Window
from pyspark.sql import functions as F

from neighbours import nearest_keys, vote
from serving import THREADS
from spark_jobs.tables import hand_blocks, hand_frame

CLASSES = 10


def rdd(spark, train, test, k):
    queries = np.loadtxt(test["path"], delimiter=",", dtype=np.int64, max_rows=test["limit"])
    shared = spark.sparkContext.broadcast(queries[:, :10].astype(float))
    count = train["limit"] * CLASSES

    def nearest(block):
        # The label rides below the position, and so decides no tie.
        return nearest_keys(block[:, :10].astype(float), block[:, 11] * CLASSES + block[:, 10], count, shared.value, k)

    blocks = hand_blocks(spark, **train).mapPartitions(enumerate).partitionBy(THREADS).values()
    keys = blocks.map(nearest).reduce(lambda a, b: np.sort(np.hstack([a, b]), axis=1)[:, :k])
    return {"correct": int((vote(keys % CLASSES) == queries[:, 10]).sum()), "total": len(queries)}


def dataframe(spark, train, test, k):
    queries = hand_frame(spark, **test).toDF(*(f"q{i}" for i in range(10)), "actual", "query")
    gaps = [F.col(f"x{i}") - F.col(f"q{i}") for i in range(10)]
    pairs = hand_frame(spark, **train).repartition(THREADS).crossJoin(F.broadcast(queries))
    of_query = Window.partitionBy("query")
    correct, total = (
        pairs.select("query", "actual", "label", "position", sum(gap * gap for gap in gaps).alias("distance"))
        .withColumn("rank", F.row_number().over(of_query.orderBy("distance", "position")))
        .filter(F.col("rank") <= k)
        .groupBy("query", "actual", "label")
        .agg(F.count("*").alias("votes"), F.min("rank").alias("nearest"))
        .withColumn("place", F.row_number().over(of_query.orderBy(F.desc("votes"), "nearest")))
        .filter("place = 1")
        .agg(F.count_if(F.col("label") == F.col("actual")), F.count("*"))
        .first()
    )
    return {"correct": correct, "total": total}
