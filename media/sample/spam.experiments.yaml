# A spam filter on generated messages. The Result tab has the ROC curve and the strongest words.
version: 1
experiments:
  # One task, a model for each partition, or a distributed gradient. Only averaged depends on the partitions.
  spam-training-modes:
    algorithm: spam
    inputs: { data: data/messages-*.tsv }
    params: { tokens: words }
    grid: { training: [sequential, averaged, minibatch], partitions: [2, 4] }

  # The same weights in both APIs. The DataFrame version joins and shuffles for each batch.
  spam-apis:
    algorithm: spam
    inputs: { data: data/messages-*.tsv }
    params: { tokens: words, batches: 4 }
    grid: { api: [rdd, dataframe] }

  # One model of all three files, against a model for each, and both against Naive Bayes.
  spam-ensembles:
    algorithm: spam
    inputs: { data: data/messages-*.tsv }
    params: { tokens: words, training: sequential }
    grid: { model: [logistic, naive-bayes], ensemble: [none, mean, vote] }
