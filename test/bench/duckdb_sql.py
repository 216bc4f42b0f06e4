"""DuckDB's side of the SQL benchmark. It answers one request a line and stays warm."""
import json
import sys
import time

import duckdb

connection = duckdb.connect()
connection.execute("SET enable_progress_bar = false")

for line in sys.stdin:
    request = json.loads(line)
    prefix = f"CREATE TABLE {request['table']} AS " if "table" in request else ""
    start, cpu = time.perf_counter(), time.process_time()
    [row] = connection.execute(prefix + request["sql"]).fetchall()
    times = {"wallMs": (time.perf_counter() - start) * 1000, "cpuMs": (time.process_time() - cpu) * 1000}
    print(json.dumps({"row": row, **times}), flush=True)
