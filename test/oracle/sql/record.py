"""Runs scripts of SQL on real Spark. Cells cross JSON as Spark's own text, so Python rounds and converts nothing."""
import json
import re
import sys

from local_spark import reply, start_spark
from pyspark.sql.types import ArrayType, BinaryType, MapType, StructType

scripts = json.load(sys.stdin)

SETTINGS = {
    "spark.sql.ansi.enabled": "true",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.shuffle.partitions": "1",
    # On a few rows, compiling takes far longer than interpreting.
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.artifact.isolation.enabled": "false",
}
root = start_spark(1, SETTINGS)


def as_text(value, kind, depth=0):
    """SQL for the value with text at its leaves. A map becomes the list of its entries, which keeps their order."""
    item = f"item{depth}"
    if isinstance(kind, ArrayType):
        return f"transform({value}, {item} -> {as_text(item, kind.elementType, depth + 1)})"
    if isinstance(kind, MapType):
        entry = StructType().add("key", kind.keyType).add("value", kind.valueType)
        return as_text(f"map_entries({value})", ArrayType(entry), depth)
    if isinstance(kind, StructType):
        # Field names can repeat, so the fields are renamed by position.
        renamed = f"CAST({value} AS {by_position(kind)})"
        fields = [as_text(f"{renamed}.f{i}", field.dataType, depth) for i, field in enumerate(kind)]
        return f"IF({value} IS NULL, NULL, struct({', '.join(fields)}))"
    return f"hex({value})" if isinstance(kind, BinaryType) else f"CAST({value} AS STRING)"


def by_position(kind):
    if isinstance(kind, ArrayType):
        return f"array<{by_position(kind.elementType)}>"
    if isinstance(kind, MapType):
        return f"map<{by_position(kind.keyType)},{by_position(kind.valueType)}>"
    if isinstance(kind, StructType):
        return f"struct< {','.join(f'f{i}:{by_position(field.dataType)}' for i, field in enumerate(kind))} >"
    return kind.simpleString()


def answer(spark, sql):
    try:
        frame = spark.sql(sql)
        fields = frame.schema.fields
        texts = [as_text(f"c{i}", field.dataType) for i, field in enumerate(fields)]
        rows = frame.toDF(*(f"c{i}" for i in range(len(fields)))).selectExpr(*texts).collect()
        return {"columns": [[field.name, field.dataType.simpleString()] for field in fields], "rows": rows}
    except Exception as error:
        message = str(getattr(error, "java_exception", error)).strip().split("\n")[0]
        named = re.search(r"\[([A-Z][A-Z_0-9.]+)\]", message)
        condition = (error.getCondition() if hasattr(error, "getCondition") else None) or (named and named[1])
        print(f"  {sql[:150]}\n    {message[:170]}", file=sys.stderr)
        if condition and not condition.startswith("_LEGACY"):
            return {"error": condition}
        return {"error": None, "message": re.sub(r"#\d+", "", message)[:120]}


def run(name, script):
    print(f"{name}: {len(script['cases'])} to record. Errors:", file=sys.stderr)
    spark = root.newSession()
    for sql in script["setup"]:
        spark.sql(sql)
    return [answer(spark, sql) for sql in script["cases"]]


answers = {name: run(name, script) for name, script in scripts.items()}
reply({"version": f"Spark {root.version}", "answers": answers})
