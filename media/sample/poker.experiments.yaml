# Click "Run experiment" above an entry, then click a stage in the picture.
version: 1
experiments:
  # The same question in both APIs. The answers are equal; the shuffles are not.
  poker-knn:
    algorithm: knn
    inputs:
      train: data/poker-train.csv
      test: data/poker-test.csv
    params: { k: 7, partitions: 4 }
    grid: { api: [rdd, dataframe] }
    repeats: 3

  # k changes the answer. Partitions change only the shuffle.
  k-by-partitions:
    algorithm: knn
    inputs:
      train: data/poker-train.csv
      test: data/poker-test.csv
    grid: { k: [3, 7, 15], partitions: [2, 8] }

  # The time grows with the training rows. Does the accuracy?
  training-size:
    algorithm: knn
    inputs:
      train: data/poker-train.csv
      test: data/poker-test.csv
    grid: { sampleFraction: [0.05, 0.2, 0.5, 1] }

  # LSH measures only the pairs that share a bucket. Longer buckets find more of the true neighbours: see lsh.recall.
  lsh-bucket-length:
    algorithm: knn
    inputs:
      train: data/poker-train.csv
      test: data/poker-test.csv
    params: { method: lsh, hashTables: 3 }
    grid: { bucketLength: [0.1, 1, 2, 3] }
