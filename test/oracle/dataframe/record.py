"""Runs DataFrame code on real Spark. A frame is recorded as its types and as what show() prints."""
import contextlib
import io
import json
import logging
import operator
import sys

from local_spark import reply, start_spark
from pyspark.sql import DataFrame, Window, functions
from pyspark.sql.classic.column import Column

request = json.load(sys.stdin)
SETTINGS = {
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.shuffle.partitions": "2",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.execution.pythonUDF.arrow.enabled": "false",
}
spark = start_spark(1, SETTINGS)
logging.disable()

# Python has operators where Java, and so JavaScript, has methods.
OPERATORS = dict(
    plus="add", minus="sub", multiply="mul", divide="truediv", mod="mod", equalTo="eq", notEqual="ne",
    lt="lt", leq="le", gt="gt", geq="ge", and_="and_", or_="or_",
)
for method, name in OPERATORS.items():
    setattr(Column, method, lambda self, other, name=name: getattr(operator, name)(self, other))
Column.startsWith, Column.endsWith, Column.as_ = Column.startswith, Column.endswith, Column.alias
Frame = type(spark.range(0))
Frame.col, Frame.except_, Frame.as_ = Frame.__getitem__, Frame.subtract, Frame.alias

spark.parallelize = spark.sparkContext.parallelize

names = {**vars(functions), "session": spark, "Window": Window, "not_": operator.invert}
names["numbered"] = lambda frame: frame.toDF(*(f"c{i}" for i in range(len(frame.columns))))
names["script"] = lambda statements: [spark.sql(statement) for statement in statements][-1]
names.update(true=True, false=False, null=None)
names.update({name: spark.sql(sql) for name, sql in request["frames"].items()})


def answer(code):
    try:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            result = eval(code, names)
            if isinstance(result, DataFrame):
                result.show(1000, False)
        if isinstance(result, DataFrame):
            return {"types": [type for _, type in result.dtypes], "printed": printed.getvalue()}
        return {"printed": printed.getvalue()} if result is None else {"value": result}
    except Exception as error:
        condition = getattr(error, "getCondition", lambda: None)()
        if condition is None:
            print(code, repr(error)[:300], file=sys.stderr)
        return {"error": (condition or "").split(".")[0]}


cases = {name: answer(code) for name, code in request["cases"].items()}
reply({"version": f"Spark {spark.version}", "cases": cases})
