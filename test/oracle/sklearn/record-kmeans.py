"""Lloyd's k-means by scikit-learn on generated, overlapping clusters. The first centres follow the documented rules."""
import json
import sys

import numpy as np
import sklearn
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist
from sklearn import cluster, datasets, decomposition, metrics
from sklearn.utils import murmurhash3_32

SEED = 11
X, y = datasets.make_blobs(160, 5, centers=4, cluster_std=4.5, random_state=3)
X = (X * [1, 2, 0.5, 1, 3]).round(4)


def chances(count, purpose):
    """Spark's hash(seed, position, purpose), as a number between 0 and 1."""
    def spark_hash(*values):
        state = 42
        for value in values:
            state = murmurhash3_32(value, state % 2**32)
        return state
    return (np.array([spark_hash(SEED, position, purpose) for position in range(count)]) + 2**31 + 0.5) / 2**32


def nearest(points, centers):
    return cdist(points, centers, "sqeuclidean").min(axis=1)


def pick(points, weights, number):
    with np.errstate(divide="ignore"):
        return points[np.argmin(-np.log(chances(len(points), 1000 + number)) / weights)]


def random(k):
    return X[np.argsort(chances(len(X), 100))[:k]]


def plus_plus(k):
    centers = list(random(1))
    while len(centers) < k:
        centers.append(pick(X, nearest(X, centers), len(centers)))
    return np.array(centers)


def parallel(k):
    candidates = random(1)
    for number in range(5):
        distances = nearest(X, candidates)
        candidates = np.vstack([candidates, X[chances(len(X), 200 + number) < 2 * k * distances / distances.sum()]])
    weights = np.bincount(cdist(X, candidates).argmin(axis=1))
    centers = [pick(candidates, weights, 0)]
    while len(centers) < k:
        centers.append(pick(candidates, weights * nearest(candidates, centers), len(centers)))
    return np.array(centers)


def extremes(k):
    first = X[X.sum(axis=1).argmax()]
    line = np.linspace(first, X[nearest(X, [first]).argmax()], k)
    return np.vstack([line[0], line[-1], line[1:-1]])


INITS = {"random": random, "kmeans++": plus_plus, "kmeans-parallel": parallel, "extremes": extremes}
cases = {"data": "a,b,c,d,e,class\n" + "".join(f"{','.join(map(str, x))},c{label}\n" for x, label in zip(X, y))}
for init, k, most in [("random", 6, 100), ("kmeans++", 4, 100), ("kmeans-parallel", 5, 100), ("extremes", 3, 100), ("random", 7, 2)]:
    start = INITS[init](k)
    model = cluster.KMeans(k, init=start, n_init=1, max_iter=most, tol=0, algorithm="lloyd").fit(X)
    table = metrics.cluster.contingency_matrix(model.labels_, y)
    cases[f"{init}, k = {k}, at most {most} iterations"] = {
        "params": {"init": init, "k": k, "maxIterations": most, "seed": SEED},
        "expected": {
            "initialCenters": start.tolist(),
            "centers": model.cluster_centers_.tolist(),
            "sizes": np.bincount(model.labels_).tolist(),
            "inertia": model.inertia_,
            "iterations": model.n_iter_,
            "misclassified": int(len(X) - table[linear_sum_assignment(table, maximize=True)].sum()),
        },
    }

pca = decomposition.PCA(2).fit(X)
cases["components"] = {"shares": pca.explained_variance_ratio_.tolist(), "firstRows": pca.transform(X[:5]).tolist()}
json.dump({"version": f"scikit-learn {sklearn.__version__}", "cases": cases}, sys.stdout)
