# Points in four dimensions around three centres. The column "cluster" says which, and only scores the answer.
version: 1
experiments:
  # The same clusters in four ways. Compare an iteration's shuffles under the two strategies.
  kmeans-strategies:
    algorithm: kmeans
    inputs: { data: data/points.csv }
    params: { k: 3, label: cluster, partitions: 4 }
    grid: { api: [rdd, dataframe], strategy: [cartesian, broadcast] }

  # The start, the distance and the features that count change the number of iterations, and can change the answer.
  kmeans-variants:
    algorithm: kmeans
    inputs: { data: data/points.csv }
    params: { k: 3, label: cluster }
    grid:
      init: [random, kmeans++, kmeans-parallel, extremes]
      distance: [euclidean, manhattan]
      randomFeatures: [false, true]

  # The inertia falls steeply up to the true number of clusters, and slowly after it.
  kmeans-elbow:
    algorithm: kmeans
    inputs: { data: data/points.csv }
    params: { label: cluster }
    grid: { k: [1, 2, 3, 4, 5] }
