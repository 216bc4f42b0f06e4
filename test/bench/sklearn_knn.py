"""The peer: reads the same two files with pandas, and classifies with scikit-learn on all cores.

It answers one request a line, so that it stays warm and can take turns with Shufflescope.
"""
import json
import sys
import time

import numpy as np
import pandas as pd
import sklearn
from sklearn.neighbors import KNeighborsClassifier
from threadpoolctl import threadpool_info


def read(path):
    table = pd.read_csv(path, header=None).to_numpy()
    return table[:, :-1], table[:, -1]


def classify(train, test, k, algorithm, dtype):
    start = time.perf_counter()
    (points, labels), (queries, actual) = read(train), read(test)
    model = KNeighborsClassifier(k, algorithm=algorithm, n_jobs=-1).fit(points.astype(dtype), labels)
    correct = int((model.predict(queries.astype(dtype)) == actual).sum())
    return {"wallMs": (time.perf_counter() - start) * 1000, "correct": correct}


def reference(train, test, k):
    """Brute force under our tie rules, which scikit-learn does not have. Exact for small integers."""
    (points, labels), (queries, actual) = read(train), read(test)
    points, count, correct = points.astype(float), len(points), 0
    norms = (points**2).sum(axis=1) * count + np.arange(count)
    for start in range(0, len(queries), 200):
        keys = norms - 2 * count * (queries[start : start + 200] @ points.T)
        nearest = np.sort(np.partition(keys, k, axis=1)[:, :k], axis=1) % count
        for votes, label in zip(labels[nearest.astype(int)].tolist(), actual[start:]):
            correct += int(max(votes, key=votes.count) == label)
    return {"correct": correct}


def describe():
    kernels = sorted({pool["architecture"] for pool in threadpool_info() if "architecture" in pool})
    return f"scikit-learn {sklearn.__version__} (BLAS kernels: {', '.join(kernels)})"


for line in sys.stdin:
    request = json.loads(line)
    call = {"classify": classify, "reference": reference, "describe": describe}[request.pop("call")]
    print(json.dumps(call(**request)), flush=True)
