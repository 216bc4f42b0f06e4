"""Byte 4-grams of labelled lines. Splits and batches are drawn as ours are, so that the models are equal."""
from operator import add

import numpy as np
import pyarrow as pa
from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.spam_model import SPLIT, SURE_SCORE, cut_at, draws, murmur, shuffle_of, train


def block_of(numbered_lines, buckets):
    """A partition as arrays: each message's position and label, and each term's message and feature."""
    positions, labels, terms = [], [], []
    for line, position in numbered_lines:
        label, text = line.split("\t", 1)
        octets = np.frombuffer(text.strip(" ").encode(), np.uint8).astype(np.int64)
        grams = sum(octets[i : i + max(0, len(octets) - 3)] << 8 * i for i in range(4))
        positions.append(position)
        labels.append(label == "spam")
        terms.append(grams)
    rows = np.repeat(np.arange(len(terms)), [len(grams) for grams in terms])
    keys = np.concatenate([rows, np.arange(len(terms))]) * (buckets + 1)
    keys += np.concatenate([murmur(np.concatenate(terms), 42) % buckets, np.full(len(terms), buckets)])
    return np.array(positions), np.array(labels, float), *np.divmod(np.unique(keys), buckets + 1)


def rdd(spark, data, **params):
    seed, buckets, batches, cut = params["seed"], params["buckets"], params["batches"], cut_at(params["trainFraction"])
    lines = spark.sparkContext.textFile(data, THREADS).zipWithIndex()
    blocks = lines.mapPartitions(lambda part: [block_of(part, buckets)]).cache()

    def scored(weights, use):
        """Calls `use` with each block's scores, which rows are for training, and the block."""
        known = np.flatnonzero(weights)
        shared = spark.sparkContext.broadcast((known, weights[known]))

        def score(block):
            positions, _, rows, features = block
            dense = np.zeros(buckets + 1)
            dense[shared.value[0]] = shared.value[1]
            return use(np.bincount(rows, dense[features]), draws(seed, positions, SPLIT) < cut, *block)

        return blocks.map(score)

    def sums_by(features, *terms):
        distinct, slots = np.unique(features, return_inverse=True)
        return distinct, *(np.bincount(slots, each) for each in terms)

    def gradient(weights, epoch, batch):
        def partial(scores, trains, positions, labels, rows, features):
            errors = labels - 1 / (1 + np.exp(-scores.clip(-SURE_SCORE, SURE_SCORE)))
            taken = (trains & (draws(seed, positions, shuffle_of(epoch)) % batches == batch))[rows]
            return sums_by(features[taken], errors[rows[taken]], np.ones(taken.sum()))

        return sums_by(*map(np.concatenate, zip(*scored(weights, partial).collect())))

    def loss(weights):
        def partial(scores, trains, _positions, labels, *_):
            return np.array([np.logaddexp(0, scores * (1 - 2 * labels))[trains].sum(), trains.sum()])

        return np.divide(*scored(weights, partial).reduce(add))

    def tally(scores, trains, _positions, labels, *_):
        return np.array([((scores > 0) == labels)[~trains].sum(), (~trains).sum()])

    weights, learnt = train(gradient, loss, **params)
    correct, total = scored(weights, tally).reduce(add).tolist()
    return {"correct": correct, "total": total, **learnt}


def dataframe(spark, data, **params):
    seed, buckets, batches = params["seed"], params["buckets"], params["batches"]
    grams = "if(length(text) < 4, array(), sequence(1, length(text) - 3))"
    features = f"array_distinct(transform({grams}, at -> pmod(hash(substring(text, at, 4)), {buckets})))"
    terms = (
        spark.read.text(data)
        .selectExpr("int(monotonically_increasing_id()) AS position", "split(value, '\t', 2) AS fields")
        .repartition(THREADS, "position")
        .selectExpr("position", "double(fields[0] = 'spam') AS y", "binary(trim(fields[1])) AS text")
        .selectExpr("position", "y", f"explode(array_append({features}, {buckets})) AS feature")
        .cache()
    )
    trains = F.expr(f"hash({seed}, position, {SPLIT}) < {cut_at(params['trainFraction'])}")

    def scored(rows, weights):
        known = np.union1d(np.flatnonzero(weights), [buckets]).astype(np.int32)
        table = spark.createDataFrame(pa.table({"feature": known, "weight": weights[known]}))
        return rows.join(F.broadcast(table), "feature").groupBy("position", "y").agg(F.sum("weight").alias("score"))

    def gradient(weights, epoch, batch):
        rows = terms.filter(trains).filter(f"pmod(hash({seed}, position, {shuffle_of(epoch)}), {batches}) = {batch}")
        error = f"y - 1 / (1 + exp(-greatest({-SURE_SCORE}, least({SURE_SCORE}, score)))) AS error"
        errors = scored(rows, weights).selectExpr("position", error).hint("shuffle_hash")
        sums = rows.join(errors, "position").groupBy("feature").agg(F.sum("error"), F.count("*"))
        return [column.to_numpy() for column in sums.toArrow().columns]

    def loss(weights):
        mean = "avg(greatest(score * (1 - 2 * y), 0) + log1p(exp(-abs(score))))"
        return scored(terms.filter(trains), weights).selectExpr(mean).first()[0]

    weights, learnt = train(gradient, loss, **params)
    correct, total = scored(terms.filter(~trains), weights).selectExpr("count_if((score > 0) = (y = 1))", "count(*)").first()
    return {"correct": correct, "total": total, **learnt}
