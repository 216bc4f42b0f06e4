"""The words of a documents file's column `text`, or of its lines."""
import re
from collections import Counter
from itertools import chain
from operator import add

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import DOCUMENTS, frame, records, top_of_frame, top_of_rdd

PATTERNS = {"ascii": "[a-z]{2,}", "whitespace": r"\S+"}


def rdd(spark, data, tokens, top, column=None):
    texts = records(spark, data, DOCUMENTS).map(lambda row: row[3]) if column else spark.sparkContext.textFile(data, THREADS)
    words_of = str.split if tokens == "whitespace" else re.compile(PATTERNS[tokens]).findall

    # A Counter combines in C what `reduceByKey` would in Python.
    def count(part):
        return Counter(chain.from_iterable(map(words_of, map(str.lower, part)))).items()

    return {"top": top_of_rdd(texts.mapPartitions(count).reduceByKey(add, THREADS), top, "word", "count")}


def dataframe(spark, data, tokens, top, column=None):
    texts = frame(spark, data, DOCUMENTS) if column else spark.read.text(data)
    words = F.regexp_extract_all(F.lower(column or "value"), F.lit(PATTERNS[tokens]), 0)
    return {"top": top_of_frame(texts.select(F.explode(words).alias("word")).groupBy("word").count(), top)}
