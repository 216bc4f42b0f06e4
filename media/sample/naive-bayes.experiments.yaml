# Loan applications with text and number columns and a few gaps, and poker hands.
version: 1
experiments:
  # More training rows and more partitions. The shuffle holds counts, so it grows with the partitions and not the rows.
  bayes-scaling:
    algorithm: naive-bayes
    inputs:
      train: data/poker-train.csv
      test: data/poker-test.csv
    grid: { sampleFraction: [0.25, 0.5, 1, 2], partitions: [2, 4, 8] }

  # On few training rows, too little smoothing rules classes out, and too much drowns the counts.
  bayes-alpha:
    algorithm: naive-bayes
    inputs: { data: data/applications.csv }
    params: { sampleFraction: 0.02, folds: 5 }
    grid: { alpha: [0, 0.1, 1, 10, 100] }

  # The same predictions in four ways. Compare the shuffles of the phase "predict".
  bayes-scoring:
    algorithm: naive-bayes
    inputs: { data: data/applications.csv }
    params: { partitions: 4 }
    grid: { api: [rdd, dataframe], scoring: [broadcast, join] }

  # Run this one before the next, which applies the model that it saves.
  bayes-save:
    algorithm: naive-bayes
    inputs: { data: data/poker-train.csv }
    params: { saveModel: out/poker.model.json, overwrite: true }

  bayes-predict:
    algorithm: predict
    inputs:
      model: out/poker.model.json
      data: data/poker-test.csv
    params: { output: out/poker-predictions.csv, overwrite: true }
