"""What makes a peer: it answers one request a line, so that it stays warm and can take turns with Shufflescope."""
import json
import os
import sys
import time
from contextlib import contextmanager

THREADS = int(os.environ["BENCH_THREADS"])

_phases = {}


@contextmanager
def phase(name):
    """Times a part of a call, such as its reading."""
    start = time.perf_counter()
    yield
    _phases[name] = 1000 * (time.perf_counter() - start)


def serve(*calls, after=lambda: None):
    """A request names one of the calls, and its other fields are the arguments. `after` tidies up, untimed."""
    by_name = {call.__name__: call for call in calls}
    for line in sys.stdin:
        request = json.loads(line)
        _phases.clear()
        wall, cpu = time.perf_counter(), time.process_time()
        result = by_name[request.pop("call")](**request)
        times = {"wallMs": 1000 * (time.perf_counter() - wall), "cpuMs": 1000 * (time.process_time() - cpu)}
        after()
        print(json.dumps({"result": result, "phasesMs": _phases, **times}), flush=True)


def cells(rows):
    return [["null" if cell is None else str(cell) for cell in row] for row in rows]
