"""k-NN by scikit-learn on generated rows: two numbers of unlike scale, a text column and three classes."""
import itertools
import json
import sys

import numpy as np
import scipy.stats
import sklearn
from sklearn import metrics, neighbors, preprocessing

random = np.random.default_rng(7)
COLOURS = ["amber", "Blue", "cyan", "écru"]


def generate(count):
    small, large = random.normal(size=count).round(6), random.normal(40, 9, size=count).round(5)
    colour = random.choice(COLOURS, size=count)
    signal = small + (large - 40) / 9 + (colour == "Blue") + random.normal(size=count)
    return np.column_stack([small, large]), colour[:, None], np.array(["low", "mid", "top"])[np.digitize(signal, [0, 2])]


def as_csv(numbers, colour, label):
    return "small,large,colour,class\n" + "".join(f"{a},{b},{c},{y}\n" for (a, b), (c,), y in zip(numbers, colour, label))


train, test = generate(150), generate(60)
ENCODERS = {"ordinal": preprocessing.OrdinalEncoder(), "onehot": preprocessing.OneHotEncoder(sparse_output=False)}
SCALERS = {"none": preprocessing.FunctionTransformer(), "standard": preprocessing.StandardScaler(), "minmax": preprocessing.MinMaxScaler()}
cases = {"files": {"train.csv": as_csv(*train), "test.csv": as_csv(*test)}}

for distance, scale, encoding in itertools.product(["euclidean", "manhattan"], SCALERS, ENCODERS):
    encoder = ENCODERS[encoding].fit(train[1])
    known, asked = (np.hstack([numbers, encoder.transform(colour)]) for numbers, colour, _ in (train, test))
    scaler = SCALERS[scale].fit(known)
    # With three neighbours, a tied vote has three classes. These weights give it to the nearest and change no other.
    model = neighbors.KNeighborsClassifier(3, metric=distance, weights=lambda found: np.ones_like(found) + [0.1, 0, 0])
    predicted = model.fit(scaler.transform(known), train[2]).predict(scaler.transform(asked))
    precision, recall, f1, support = metrics.precision_recall_fscore_support(test[2], predicted, zero_division=0)
    cases[f"{distance} {scale} {encoding}"] = {
        "accuracy": metrics.accuracy_score(test[2], predicted),
        "confusion": metrics.confusion_matrix(test[2], predicted).tolist(),
        "perClass": [{"precision": p, "recall": r, "f1": f, "support": int(s)} for p, r, f, s in zip(precision, recall, f1, support)],
        "macro": {"precision": precision.mean(), "recall": recall.mean(), "f1": f1.mean()},
    }

samples = [random.random(size).round(3) for size in (2, 3, 4, 5, 10, 31)]
cases["intervals"] = [[s.tolist(), *scipy.stats.t.interval(0.95, len(s) - 1, s.mean(), scipy.stats.sem(s))] for s in samples]
json.dump({"version": f"scikit-learn {sklearn.__version__}", "cases": cases}, sys.stdout)
