"""CategoricalNB and MultinomialNB on generated rows. Each is given the smoothed prior, which is not its default."""
import json
import sys

import numpy as np
import sklearn
from sklearn import metrics, naive_bayes, preprocessing

random = np.random.default_rng(11)
CLASSES = np.array(["low", "mid", "top"])


def as_csv(columns, label):
    rows = zip(*columns.values(), label)
    return ",".join([*columns, "class"]) + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def mixed(count, spread):
    """A fraction, whole numbers with few values and with many, and text. A wider spread leaves the training range."""
    y = random.choice(3, size=count, p=[0.55, 0.3, 0.15])
    return {
        "length": random.normal(y, spread).round(4),
        "code": 100 * random.binomial(3, 0.3 + 0.2 * y),
        "amount": random.normal(500 + 80 * y, 150 * spread).astype(int),
        "colour": np.array(["amber", "Blue", "cyan", "écru"])[(y + random.binomial(3, 0.3, size=count)) % 4],
    }, CLASSES[y]


def counts(count):
    y = random.choice(3, size=count, p=[0.55, 0.3, 0.15])
    rates = np.array([[2, 1, 0.1, 1], [1, 2, 0.5, 1], [0.3, 1, 2, 1]])[y]
    return dict(zip("abcd", (random.poisson(rates) * [1, 1, 1, 0.25]).T)), CLASSES[y]


def prior(label, alpha):
    rows = np.unique(label, return_counts=True)[1]
    return (rows + alpha) / (rows.sum() + alpha * len(rows))


mixed_sets, count_sets = [mixed(160, 1), mixed(80, 1.6)], [counts(160), counts(80)]
cases = {"files": {
    f"{model}-{side}.csv": as_csv(*rows)
    for model, sets in [("categorical", mixed_sets), ("multinomial", count_sets)]
    for side, rows in zip(["train", "test"], sets)
}}

(train, label), (test, _) = mixed_sets
for params, binned in [
    ({"alpha": 1, "bins": 10}, ["length", "amount"]),
    ({"alpha": 0.01, "bins": 23}, ["length", "amount"]),
    ({"alpha": 25, "bins": 2, "categorical": []}, ["length", "code", "amount"]),
]:
    coders = {
        name: (
            preprocessing.KBinsDiscretizer(params["bins"], encode="ordinal", strategy="uniform")
            if name in binned
            else preprocessing.OrdinalEncoder()
        ).fit(values[:, None])
        for name, values in train.items()
    }
    known, asked = (np.hstack([coders[name].transform(rows[name][:, None]) for name in train]) for rows in (train, test))
    model = naive_bayes.CategoricalNB(alpha=params["alpha"], class_prior=prior(label, params["alpha"])).fit(known, label)
    cases[f"categorical, alpha {params['alpha']}, {params['bins']} bins"] = {
        "params": {"model": "categorical", **params},
        "predicted": model.predict(asked).tolist(),
        "binned": binned,
        "bits": {name: metrics.mutual_info_score(codes.astype(int), label) / np.log(2) for name, codes in zip(train, known.T)},
    }

(train, label), (test, _) = count_sets
known, asked = (np.column_stack(list(rows.values())) for rows in (train, test))
for alpha in [1, 60]:
    model = naive_bayes.MultinomialNB(alpha=alpha, class_prior=prior(label, alpha)).fit(known, label)
    quarters = (4 * model.feature_count_).round().astype(int)
    cases[f"multinomial, alpha {alpha}"] = {
        "params": {"model": "multinomial", "alpha": alpha},
        "predicted": model.predict(asked).tolist(),
        "binned": [],
        "totalBits": metrics.mutual_info_score(None, None, contingency=quarters) / np.log(2),
    }

json.dump({"version": f"scikit-learn {sklearn.__version__}", "cases": cases}, sys.stdout)
