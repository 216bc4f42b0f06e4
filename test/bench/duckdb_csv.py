"""DuckDB's side of the CSV benchmark: one request a line, each on a new connection."""

import json
import sys
import time

import duckdb

for line in sys.stdin:
    request = json.loads(line)
    with duckdb.connect(config={"threads": request["threads"]}) as connection:
        connection.execute("SET enable_progress_bar = false")
        query = request["query"].replace("$source", "read_csv(?)")
        wall, cpu = time.perf_counter(), time.process_time()
        rows = connection.execute(query, [request["path"]]).fetchall()
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    answer = {"wallMs": 1000 * wall, "cpuMs": 1000 * cpu, "version": duckdb.__version__, "rows": rows}
    print(json.dumps(answer), flush=True)
