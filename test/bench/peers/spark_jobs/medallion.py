"""Bronze, silver and gold, with an early projection. As with us, the RDD version reads and writes through DataFrames."""
from datetime import datetime, timezone
from functools import partial
from operator import add

from pyspark.sql import functions as F

from serving import THREADS
from spark_jobs.tables import top_of_frame
from spark_jobs.warehouse import store

NEEDED = ["code", "product_name", "brands", "nutriscore_grade", "created_t"]
SILVER = "code STRING, product_name STRING, brands STRING, nutriscore_grade STRING, created_at TIMESTAMP, created_date DATE"
GOLD = {"byDay": "created_date", "byBrand": "brands", "byNutriscore": "nutriscore_grade"}
CREATED = "timestamp_seconds(try_cast(created_t AS BIGINT))"


def refine(silver_of, gold_of, spark, data, output, top, **_):
    raw = spark.read.csv(data, sep="\t", header=True, escape='"')
    bronze = store(spark, output, "bronze", raw.withColumn("created_year", F.year(F.expr(CREATED))), "created_year")
    silver = store(spark, output, "silver", silver_of(spark, bronze.select(NEEDED)))
    result = {"rows": bronze.count(), "products": silver.count()}
    for name, column in GOLD.items():
        gold = store(spark, output, f"gold_{column}", gold_of(spark, silver.select(column)))
        result[name] = top_of_frame(gold.withColumn(column, F.col(column).cast("string")), top)
    return result


def rdd_silver(spark, bronze):
    def typed(row):
        code, name, brands, grade, seconds = ((cell or "").strip(" ") or None for cell in row)
        created = datetime.fromtimestamp(int(seconds), timezone.utc) if seconds and seconds.isdigit() else None
        return code, name, brands, (grade or "unknown").lower(), created, created and created.date()

    products = bronze.rdd.map(typed).filter(lambda row: row[1])
    return spark.createDataFrame(products.keyBy(lambda row: row[0]).partitionBy(THREADS).values(), SILVER)


def rdd_gold(spark, column):
    counts = column.rdd.map(lambda row: (row[0], 1)).reduceByKey(add, THREADS)
    [(name, kind)] = column.dtypes
    return spark.createDataFrame(counts, f"{name} {kind}, products BIGINT")


def frame_silver(_spark, bronze):
    return (
        bronze.filter("trim(product_name) != ''")
        .repartition("code")
        .selectExpr(
            *(f"nullif(trim({name}), '') AS {name}" for name in NEEDED[:3]),
            "coalesce(lower(nullif(trim(nutriscore_grade), '')), 'unknown') AS nutriscore_grade",
            f"{CREATED} AS created_at",
            f"to_date({CREATED}) AS created_date",
        )
    )


def frame_gold(_spark, column):
    return column.groupBy(column.columns).agg(F.count("*").alias("products"))


rdd = partial(refine, rdd_silver, rdd_gold)
dataframe = partial(refine, frame_silver, frame_gold)
