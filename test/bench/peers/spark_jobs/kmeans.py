"""Lloyd's iteration on Iris from the extremes, with the centres sent to the points. It ends when they stay put."""
from operator import add

import numpy as np
from pyspark.sql import functions as F

from serving import THREADS

COLUMNS = ["x0", "x1", "x2", "x3"]


def lloyd(first, last, k, most, step):
    """`step` gives a row for each cluster: the sums of its points' coordinates, their number and their distances."""
    centers = np.array([first, last, *(first + (last - first) * i / (k - 1) for i in range(1, k - 1))])
    for iteration in range(1, most + 1):
        totals = step(centers)
        sizes = totals[:, -2:-1]
        moved = np.where(sizes > 0, totals[:, :-2] / np.maximum(sizes, 1), centers)
        if np.allclose(moved, centers, rtol=1e-12, atol=0):
            break
        centers = moved
    else:
        totals = step(centers)
    sizes, inertia = totals[:, -2].astype(int).tolist(), totals[:, -1].sum()
    return {"centers": centers.tolist(), "sizes": sizes, "inertia": inertia, "iterations": iteration}


def rdd(spark, data, k, maxIterations, **_):
    lines = spark.sparkContext.textFile(data, THREADS).filter(bool)
    blocks = lines.mapPartitions(lambda part: [np.loadtxt(part, delimiter=",", usecols=range(4))]).cache()

    def largest(measure):
        return blocks.map(lambda block: block[measure(block).argmax()]).max(measure)

    def step(centers):
        def totals(block):
            distances = ((block[:, None, :] - centers) ** 2).sum(axis=2)
            members = np.eye(k)[distances.argmin(axis=1)]
            return members.T @ np.column_stack([block, np.ones(len(block)), distances.min(axis=1)])

        return blocks.map(totals).reduce(add)

    first = largest(lambda points: points.sum(axis=-1))
    return lloyd(first, largest(lambda points: ((points - first) ** 2).sum(axis=-1)), k, maxIterations, step)


def dataframe(spark, data, k, maxIterations, **_):
    points = spark.read.csv(data, ", ".join(f"{name} DOUBLE" for name in COLUMNS)).cache()

    def distance(center):
        return " + ".join(f"pow({name} - {x!r}D, 2)" for name, x in zip(COLUMNS, center.tolist()))

    def largest(measure):
        return np.array(points.orderBy(F.expr(measure).desc()).first())

    def step(centers):
        choices = ", ".join(f"struct({distance(center)} AS distance, {i} AS cluster)" for i, center in enumerate(centers))
        clusters = points.selectExpr("*", f"least({choices}) AS nearest").groupBy("nearest.cluster")
        totals = np.zeros((k, len(COLUMNS) + 2))
        for cluster, *row in clusters.agg(*map(F.sum, COLUMNS), F.count("*"), F.sum("nearest.distance")).collect():
            totals[cluster] = row
        return totals

    first = largest(" + ".join(COLUMNS))
    return lloyd(first, largest(distance(first)), k, maxIterations, step)
