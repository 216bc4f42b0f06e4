"""DuckDB's side of the SQL benchmark. It answers one request a line and stays warm."""
import json
import sys
import time

import duckdb

connection = duckdb.connect()
connection.execute("SET enable_progress_bar = false")

for line in sys.stdin:
    sql = json.loads(line)["sql"]
    start, cpu = time.perf_counter(), time.process_time()
    rows = connection.execute(sql).fetchall()
    times = {"wallMs": (time.perf_counter() - start) * 1000, "cpuMs": (time.process_time() - cpu) * 1000}
    print(json.dumps({"rows": [[str(cell) for cell in row] for row in rows], **times}), flush=True)
