"""A student's notebook: word count on an RDD, then joins on DataFrames. It is logged, and the UI is asked about it."""
import base64
import glob
import json
import os
import sys
import urllib.request

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

folder = json.load(sys.stdin)["folder"]
here = os.path.dirname(os.path.abspath(__file__))
settings = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.port": "0",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "3",
    "spark.sql.warehouse.dir": f"{folder}/warehouse",
    "spark.eventLog.enabled": "true",
    "spark.eventLog.dir": folder,
    "spark.eventLog.compress": "true",
    "spark.eventLog.compression.codec": "lz4",
    "spark.eventLog.rolling.enabled": "false",
    "spark.eventLog.logBlockUpdates.enabled": "true",
}
spark = SparkSession.builder.master("local[2]").appName("notebook").config(map=settings).getOrCreate()
sc = spark.sparkContext
address = sc.uiWebUrl

words = sc.parallelize(list("xyyzzz"), 2).map(lambda word: (word, 1)).cache()
counts = words.reduceByKey(lambda a, b: a + b)
counts.collect()
counts.count()
words.unpersist(True)

sales = spark.range(0, 1000, 1, 2).select("id", (F.col("id") % 4).alias("shop"), (F.col("id") % 7).alias("price"))
sales.write.partitionBy("shop").parquet(f"{folder}/sales")
sales = spark.read.parquet(f"{folder}/sales")
sc.addJobTag("cell-broadcast")
sales.where("shop < 3").join(F.broadcast(spark.range(5)), "id").groupBy("shop").count().collect()
sc.clearJobTags()
sc.addJobTag("cell-reuse")
spark.conf.set("spark.sql.autoBroadcastJoinThreshold", "-1")
totals = sales.groupBy("price").count()
totals.join(totals.withColumnRenamed("count", "again"), "price").collect()
sc.clearJobTags()


def scrub(text):
    """Nothing of this machine is recorded."""
    text = text.replace(here, "/app").replace(folder, "/data").replace(sys.prefix, "/python")
    return text.replace(address, "http://ui")


def ask(path):
    with urllib.request.urlopen(address + path) as reply:
        return reply.read()


sc._jsc.sc().listenerBus().waitUntilEmpty()
api = f"/api/v1/applications/{sc.applicationId}"
paths = [f"{api}/{name}" for name in ["jobs", "allexecutors", "sql?length=100"]]
jobs = json.loads(ask(f"{api}/jobs"))
paths += [f"{api}/stages/{stage}" for stage in sorted({stage for job in jobs for stage in job["stageIds"]})]
paths += [f"/jobs/job/?id={job['jobId']}" for job in jobs]
ui = {path: scrub(ask(path).decode()) for path in paths}
try:
    ui[f"{api}/logs"] = ask(f"{api}/logs").decode("latin1")
except urllib.error.HTTPError as error:
    print("logs:", error.code, error.read(), file=sys.stderr)
jvm, configuration = sc._jvm, sc._jsc.sc().conf()
spark.stop()

# The log is scrubbed between Spark's own decompressor and compressor.
codec = lambda name: getattr(jvm.org.apache.spark.io, f"{name}CompressionCodec")(configuration)
[log] = glob.glob(f"{folder}/*.lz4")
stream = codec("LZ4").compressedInputStream(jvm.java.io.FileInputStream(log))
events = [json.loads(scrub(line)) for line in bytes(stream.readAllBytes()).decode().splitlines()]
for event in events:
    event.pop("User", None)
    for key in ["Hadoop Properties", "System Properties", "Classpath Entries", "JVM Information"]:
        if key in event:
            event[key] = {}


def compress(name, some):
    output = jvm.java.io.ByteArrayOutputStream()
    stream = codec(name).compressedOutputStream(output)
    stream.write(bytearray("".join(json.dumps(event, separators=(",", ":")) + "\n" for event in some).encode()))
    stream.close()
    return base64.b64encode(output.toByteArray()).decode()


logs = {"notebook.lz4": compress("LZ4", events), "start.snappy": compress("Snappy", events[:1]), "start.lzf": compress("LZF", events[:1])}
json.dump({"logs": logs, "ui": ui}, sys.stdout)
