"""FAISS's flat index as a peer. It reads with pandas."""
import faiss
import numpy as np

from neighbours import read, scores
from serving import serve


def knn(train, test, k):
    (points, labels), (queries, actual) = read(**train), read(**test)
    index = faiss.IndexFlatL2(points.shape[1])
    index.add(np.ascontiguousarray(points, dtype=np.float32))
    squared_distances, nearest = index.search(np.ascontiguousarray(queries, dtype=np.float32), k)
    return scores(labels[nearest], squared_distances, actual)


serve(knn)
