"""Reading and ranking. Schemas are given, so that Spark never reads a file twice to infer one."""
import csv

from pyspark.sql import functions as F

from serving import THREADS

DOCUMENTS = "id INT, category STRING, value DOUBLE, text STRING"
CLICKS = "prev_title STRING, curr_title STRING, type STRING, n BIGINT, ts TIMESTAMP"
EVENTS = """event_time TIMESTAMP, event_type STRING, product_id INT, category_id BIGINT, category_code STRING,
    brand STRING, price DOUBLE, user_id INT, user_session STRING"""
HANDS = ", ".join(f"x{i} INT" for i in range(10)) + ", label INT"


def frame(spark, path, schema):
    return spark.read.csv(path, schema, header=True)


def records(spark, path, schema):
    """An RDD of lists of text, without the files' headers."""
    first = schema.split()[0]
    lines = spark.sparkContext.textFile(path, THREADS)
    return lines.mapPartitions(lambda part: (row for row in csv.reader(part) if row[0] != first))


def hand_frame(spark, path, limit):
    """Poker Hand's first rows, with their positions. A file this small is one partition, so ids count its rows."""
    rows = spark.read.csv(path, HANDS).withColumn("position", F.monotonically_increasing_id())
    return rows.filter(F.col("position") < limit)


def hand_blocks(spark, path, limit):
    """The same as one partition of matrices, which can be dealt to the threads: ten features, the label and the position."""
    import numpy as np

    def blocks(lines):
        # Spark replaces a Python worker that leaves some of its input unread, which costs more than reading it.
        rows = np.loadtxt(list(lines)[:limit], delimiter=",", dtype=np.int64)
        return np.array_split(np.column_stack([rows, np.arange(len(rows))]), THREADS)

    return spark.sparkContext.textFile(path, 1).mapPartitions(blocks)


def by_figure(pair):
    """The largest figure first, and then by key, of which null is the least."""
    key, figure = pair
    return -figure, key is not None, key


def top_of_rdd(pairs, top, *names):
    return [dict(zip(names, pair)) for pair in pairs.takeOrdered(top, by_figure)]


def top_of_frame(rows, top):
    """The last column is the figure."""
    *keys, figure = rows.columns
    return dicts(rows.orderBy(F.desc(figure), *keys).limit(top))


def dicts(rows):
    return [row.asDict() for row in rows.collect()]
