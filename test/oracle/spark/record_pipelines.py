"""Runs RDD pipelines on real PySpark, and reads from its event log which stages each job ran and skipped."""
import json
import pathlib
import sys
import tempfile
from operator import add

from local_spark import reply, start_spark

pipelines = json.load(sys.stdin)
with tempfile.TemporaryDirectory() as folder:
    logs = pathlib.Path(folder, "logs")
    logs.mkdir()
    settings = {
        "spark.eventLog.enabled": "true",
        "spark.eventLog.dir": logs.as_uri(),
        "spark.eventLog.compress": "false",
        "spark.eventLog.rolling.enabled": "false",
    }
    context = start_spark(2, settings).sparkContext
    context.setCheckpointDir(str(pathlib.Path(folder, "checkpoints")))
    version, cases = context.version, {}
    for name, code in pipelines.items():
        context.setJobGroup(name, name)
        numbers = context.parallelize(range(100), 4)
        other = context.parallelize(range(20), 4).map(lambda n: (n % 5, n))
        scope = {"add": add, "numbers": numbers, "pairs": numbers.map(lambda n: (n % 10, n)), "other": other}
        exec(code, scope)
        cases[name] = {"result": scope["result"], "jobs": []}
    context.stop()

    # Jobs run one after another here, so a submitted stage belongs to the latest job.
    for line in next(path for path in logs.iterdir() if not path.name.startswith(".")).open():
        event = json.loads(line)
        if event["Event"] == "SparkListenerJobStart":
            job = {"ran": 0, "skipped": len(event["Stage IDs"])}
            cases[event["Properties"]["spark.jobGroup.id"]]["jobs"].append(job)
        elif event["Event"] == "SparkListenerStageSubmitted":
            job["ran"] += 1
            job["skipped"] -= 1

reply({"version": f"Spark {version}", "cases": cases})
