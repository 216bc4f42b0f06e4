"""Runs SQL on real Spark. Cells cross JSON as text, which keeps 64-bit integers, NaN and -0."""
import json
import sys

from local_spark import reply, start_spark

request = json.load(sys.stdin)
spark = start_spark(2, {"spark.sql.shuffle.partitions": "2"})

PARSERS = {"INT": int, "BIGINT": int, "DOUBLE": float, "STRING": str, "BOOLEAN": lambda text: text == "true"}
parsers = [PARSERS[field.split()[1]] for field in request["schema"].split(",")]
rows = [[None if cell is None else parse(cell) for parse, cell in zip(parsers, row)] for row in request["rows"]]
spark.createDataFrame(rows, request["schema"]).createOrReplaceTempView("t")


def as_text(cell):
    return cell if cell is None or isinstance(cell, str) else json.dumps(cell)


def answer(sql):
    try:
        frame = spark.sql(sql)
        return {"columns": frame.dtypes, "rows": [[as_text(cell) for cell in row] for row in frame.collect()]}
    except Exception as error:
        return {"error": error.getCondition().split(".")[0]}


reply({"version": f"Spark {spark.version}", "cases": {sql: answer(sql) for sql in request["queries"]}})
