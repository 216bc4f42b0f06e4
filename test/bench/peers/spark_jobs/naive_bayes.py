"""One pass counts (attribute, value, class), and the model is broadcast to the test rows."""
from operator import add

import numpy as np
from pyspark.sql import functions as F

from spark_jobs.tables import hand_blocks, hand_frame

ATTRIBUTES, VALUES, CLASSES = 10, 14, 10


def model_of(counts, alpha):
    """The logs of the priors by class, and of the likelihoods by attribute, value and class."""
    sizes = counts[0].sum(axis=0)
    seen = sizes > 0
    priors = np.where(seen, np.log((sizes + alpha) / (sizes.sum() + alpha * seen.sum())), -np.inf)
    values = (counts.sum(axis=2) > 0).sum(axis=1)
    return priors, np.log((counts + alpha) / (sizes + alpha * values[:, None, None]))


def rdd(spark, train, test, alpha, **_):
    def count(block):
        counts = np.zeros((ATTRIBUTES, VALUES, CLASSES))
        np.add.at(counts, (np.arange(ATTRIBUTES), block[:, :10], block[:, 10:11]), 1)
        return counts

    def score(block):
        priors, likelihoods = shared.value
        scores = priors + likelihoods[np.arange(ATTRIBUTES), block[:, :10]].sum(axis=1)
        return np.array([(scores.argmax(axis=1) == block[:, 10]).sum(), len(block)])

    shared = spark.sparkContext.broadcast(model_of(hand_blocks(spark, **train).map(count).reduce(add), alpha))
    correct, total = hand_blocks(spark, **test).map(score).reduce(add).tolist()
    return {"correct": correct, "total": total}


def dataframe(spark, train, test, alpha, **_):
    features = F.array(*(f"x{i}" for i in range(ATTRIBUTES)))
    triples = hand_frame(spark, **train).select(F.posexplode(features), "label").groupBy("pos", "col", "label")
    counts = np.zeros((ATTRIBUTES, VALUES, CLASSES))
    for attribute, value, label, count in triples.count().collect():
        counts[attribute, value, label] = count
    priors, likelihoods = model_of(counts, alpha)

    # As SQL text, which spares a call to the JVM for each of the model's numbers.
    def score(label):
        terms = (f"array({', '.join(f'{x!r}D' for x in row)})[x{i}]" for i, row in enumerate(likelihoods[:, :, label].tolist()))
        return f"struct({priors[label].item()!r}D + {' + '.join(terms)} AS score, {-label} AS rank)"

    best = f"-greatest({', '.join(score(label) for label in np.flatnonzero(priors > -np.inf))}).rank"
    correct, total = hand_frame(spark, **test).selectExpr(f"count_if({best} = label)", "count(*)").first()
    return {"correct": correct, "total": total}
