"""The links are partitioned and cached once. A score is `damping` × what the node received + `base`, so only what was
received is kept. What nobody received was dangling, and is spread in the next `base`."""
from operator import add

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import top_of_frame, top_of_rdd


def rdd(spark, graph, damping, iterations, top):
    lines = spark.sparkContext.textFile(graph, THREADS).filter(lambda line: line[0] != "#")
    edges = lines.map(lambda line: tuple(map(int, line.split())))
    links = edges.groupByKey(THREADS).mapValues(list).cache()
    nodes = links.flatMap(lambda link: [link[0], *link[1]]).distinct(THREADS).count()
    base, received = 1 / nodes, None
    for _ in range(iterations):

        def shares(pair, base=base):
            targets, got = pair
            share = (damping * (got or 0) + base) / len(targets)
            return [(target, share) for target in targets]

        joined = links.leftOuterJoin(received, THREADS) if received else links.mapValues(lambda targets: (targets, 0))
        received = joined.values().flatMap(shares).reduceByKey(add, THREADS).cache()
        base = (1 - damping * received.values().sum()) / nodes
    scores = received.mapValues(lambda got: damping * got + base)
    return {"nodes": nodes, "top": top_of_rdd(scores, top, "node", "score")}


def dataframe(spark, graph, damping, iterations, top):
    edges = spark.read.csv(graph, "node INT, target INT", sep="\t", comment="#")
    links = edges.groupBy("node").agg(F.collect_list("target").alias("targets")).cache()
    nodes = links.select(F.explode(F.array_append("targets", F.col("node")))).distinct().count()
    base, received = 1 / nodes, None
    for _ in range(iterations):
        joined = links.join(received.hint("shuffle_hash"), "node", "left") if received else links.withColumn("got", F.lit(0.0))
        share = (damping * F.coalesce("got", F.lit(0.0)) + base) / F.size("targets")
        shares = joined.select(share.alias("share"), "targets").select(F.explode("targets").alias("node"), "share")
        received = shares.groupBy("node").agg(F.sum("share").alias("got")).localCheckpoint(eager=False)
        base = (1 - damping * received.agg(F.sum("got")).first()[0]) / nodes
    scores = received.select("node", (damping * F.col("got") + base).alias("score"))
    return {"nodes": nodes, "top": top_of_frame(scores, top)}
