"""What the k-NN peers share: their input, and the vote."""
import numpy as np


def read(path, limit):
    """The points and their labels. pandas is imported late, as Spark's workers need only the vote."""
    import pandas as pd

    table = pd.read_csv(path, header=None, nrows=limit).to_numpy()
    return table[:, :-1], table[:, -1]


def vote(labels):
    """Each row holds its neighbours' labels, nearest first. A tie goes to the class with the nearest member."""
    votes = (labels[:, :, None] == labels[:, None, :]).sum(axis=2)
    return labels[np.arange(len(labels)), votes.argmax(axis=1)]


def scores(labels, squared_distances, actual):
    """The points are whole numbers, and so the sum of the squared distances is exact."""
    distances = np.rint(squared_distances).sum(dtype=np.float64)
    return {"correct": int((vote(labels) == actual).sum()), "distances": int(distances)}


def nearest_keys(points, positions, count, queries, k):
    """For each query the k least of (squared distance × count + position), which order ties as we do."""
    norms = (points**2).sum(axis=1) * count + positions
    blocks = []
    for start in range(0, len(queries), 100):
        block = queries[start : start + 100]
        keys = (-2.0 * count * block) @ points.T
        keys += norms
        keys.partition(k - 1, axis=1)
        blocks.append(np.sort(keys[:, :k], axis=1) + count * (block**2).sum(axis=1)[:, None])
    return np.concatenate(blocks).astype(np.int64)
