import os


def store(spark, output, name, rows, *folders):
    """Writes a Parquet table beside our folder of tables, and opens it anew."""
    path = os.path.join(f"{output}-spark", name)
    rows.write.parquet(path, mode="overwrite", partitionBy=list(folders))
    return spark.read.schema(rows.schema).parquet(path)
