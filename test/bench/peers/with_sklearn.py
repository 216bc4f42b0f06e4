"""scikit-learn as a peer. It reads with pandas."""
import numpy as np
import pandas as pd
from sklearn.cluster import KMeans
from sklearn.neighbors import NearestNeighbors

from neighbours import nearest_keys, read, scores
from serving import THREADS, phase, serve


def knn(train, test, k, algorithm, dtype):
    (points, labels), (queries, actual) = read(**train), read(**test)
    index = NearestNeighbors(n_neighbors=k, algorithm=algorithm, n_jobs=THREADS).fit(points.astype(dtype))
    distances, nearest = index.kneighbors(queries.astype(dtype))
    return scores(labels[nearest], distances**2, actual)


def knn_reference(train, test, k):
    """NumPy brute force under our tie rules, which no peer has."""
    (points, labels), (queries, actual) = read(**train), read(**test)
    count = len(points)
    keys = nearest_keys(points.astype(float), np.arange(count), count, queries, k)
    return scores(labels[keys % count], keys // count, actual)


def kmeans(path, start, iterations):
    with phase("load"):
        points = np.ascontiguousarray(pd.read_csv(path, header=None).to_numpy())
    model = KMeans(len(start), init=np.array(start), n_init=1, max_iter=iterations, tol=0, algorithm="lloyd")
    model.fit(points)
    return {
        "centers": model.cluster_centers_.tolist(),
        "sizes": np.bincount(model.labels_).tolist(),
        "inertia": model.inertia_,
        "iterations": model.n_iter_,
    }


serve(knn, knn_reference, kmeans)
