"""Generated messages, and what scikit-learn makes of them under the parameters of each case."""
import json
import re
import sys

import numpy as np
import sklearn
from scipy.special import expit
from sklearn import metrics
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression, SGDClassifier
from sklearn.naive_bayes import MultinomialNB
from sklearn.utils import murmurhash3_32

random = np.random.default_rng(6)
TRAIN, TEST, SEED = 90, 50, 42
files, cases = {}, {}


def draws(purpose, seed=SEED, rows=TRAIN):
    """Spark's hash(seed, position, purpose) of each row."""
    step = lambda value, seed: murmurhash3_32(value, seed % 2**32)
    return np.array([step(purpose, step(row, step(seed, 42))) for row in range(rows)])


def labelled(name, X, strength):
    y = (random.random(len(X)) < expit((X - X.mean(0)) @ random.normal(0, strength, X.shape[1]))).astype(int)
    lines = [
        " ".join([f"d{i}", ["ham", "spam"][y[i]], *(f"{7 * j}:{x:g}" for j, x in enumerate(row) if x)]) + "\n"
        for i, row in enumerate(X)
    ]
    for part in range(3):
        files[f"{name}/{part}.svm"] = "".join(lines[30 * part : 30 * part + 30])
    files[f"{name}.svm"] = "".join(lines[TRAIN:])
    return X[:TRAIN], y[:TRAIN], X[TRAIN:], y[TRAIN:]


def record(title, name, params, y, scores, test=None, **more):
    predicted = (scores > 0).astype(int)
    precision, recall, f1, _ = metrics.precision_recall_fscore_support(y, predicted, average="binary")
    cases[title] = {
        "inputs": {"train": name, "test": test or f"{name}.svm"},
        "params": params,
        "scores": scores.tolist(),
        "roc": np.column_stack(metrics.roc_curve(y, scores, drop_intermediate=False)[:2]).tolist(),
        "result": {
            "precision": precision,
            "recall": recall,
            "f1": f1,
            "auc": metrics.roc_auc_score(y, scores),
            "confusion": metrics.confusion_matrix(y, predicted).tolist(),
            **more,
        },
    }


def ones(X):
    return np.column_stack([np.ones(len(X)), X])


def bayes(X, y, tested, alpha=1):
    ham, spam = MultinomialNB(alpha=alpha).fit(X, y).predict_joint_log_proba(tested).T
    return spam - ham


def by_epochs(X, y, one_epoch):
    w, epochs = np.zeros(X.shape[1]), []
    for epoch in range(1, 6):
        rate = 0.1 * 0.9 ** (epoch - 1)
        w = one_epoch(w, rate, draws(-1 - epoch))
        loss, count = metrics.log_loss(y, expit(X @ w)), int(np.count_nonzero(w[1:]))
        epochs.append({"epoch": epoch, "loss": loss, "weightCount": count, "bias": w[0], "rate": rate})
    return w, epochs


def sgd(title, name, data, regularization, partitions):
    """The bias is a column of ones, so that it is penalised too."""
    X, y, tested, actual = ones(data[0]), data[1], ones(data[2]), data[3]

    def one_epoch(w, rate, drawn):
        total, order = 0, np.argsort(drawn)
        for partition in range(partitions):
            rows = order[draws(-1)[order] % partitions == partition]
            model = SGDClassifier(
                loss="log_loss", alpha=regularization, learning_rate="constant", eta0=rate,
                fit_intercept=False, shuffle=False, max_iter=1, tol=None,
            )
            total += len(rows) * model.fit(X[rows], y[rows], coef_init=w.copy()).coef_[0]
        return total / len(X)

    w, epochs = by_epochs(X, y, one_epoch)
    params = {"training": "sequential"} if partitions == 1 else {"training": "averaged", "partitions": partitions}
    record(title, name, {**params, "regularization": regularization}, actual, tested @ w, epochs=epochs)


rows = TRAIN + TEST
counts = labelled("counts", random.poisson(0.6, (rows, 9)), 1)
flags = labelled("flags", random.integers(0, 2, (rows, 3)), 2)
dense = labelled("dense", random.choice([-1.5, -1, -0.25, 0.5, 1, 1.25], (rows, 4)), 1.5)
NB = {"model": "naive-bayes"}

X, y, tested, actual = counts
record("MultinomialNB", "counts", {**NB, "alpha": 0.5}, actual, bayes(X, y, tested, 0.5))
each = np.array([bayes(X[at : at + 30], y[at : at + 30], tested) for at in (0, 30, 60)])
record("the mean of a MultinomialNB for each file", "counts", {**NB, "ensemble": "mean"}, actual, each.mean(0), models=3)
record("their vote", "counts", {**NB, "ensemble": "vote"}, actual, np.where(each > 0, 1, -1).mean(0), models=3)
record("MultinomialNB, with many tied scores", "flags", NB, flags[3], bayes(*flags[:3]))

# scikit-learn penalises every weight at each step. That is the same with no penalty, or with no zeros.
sgd("SGDClassifier on sparse rows", "counts", counts, 0, 1)
sgd("SGDClassifier with a penalty", "dense", dense, 0.05, 1)
sgd("an SGDClassifier for each partition, averaged", "counts", counts, 0, 3)


def in_batches(w, rate, drawn):
    for batch in range(2):
        part, labels = ones(X)[drawn % 2 == batch], y[drawn % 2 == batch]
        having = np.count_nonzero(part, axis=0)
        gradient = (labels - expit(part @ w)) @ part / np.maximum(having, 1)
        w = w + rate * np.sqrt(having) * (gradient - 0.05 * w)
    return w


w, epochs = by_epochs(ones(X), y, in_batches)
record("batches, in NumPy", "counts", {"batches": 2, "regularization": 0.05}, actual, ones(tested) @ w, epochs=epochs)

X, y, tested, actual = dense
optimum = LogisticRegression(C=1 / (0.5 * TRAIN), fit_intercept=False, solver="newton-cholesky", tol=1e-14)
converging = {"partitions": 1, "batches": 1, "regularization": 0.5, "learningRate": 0.15, "decay": 1, "epochs": 12}
record("LogisticRegression", "dense", converging, actual, optimum.fit(ones(X), y).decision_function(ones(tested)))

words = "Free WIN £50 cash naïve 東京 Привет lunch at home don't later 🎁 ok".split()
y = random.integers(0, 2, rows)
chances = np.linspace(1, 3, len(words)) / (2 * len(words))
texts = [" ".join(random.choice(words, random.integers(1, 6), p=chances[:: 1 - 2 * label])) for label in y]
lines = [f"{['ham', 'spam'][label]}\t{text}\n" for label, text in zip(y, texts)]
files["train.tsv"], files["test.tsv"] = ("label\ttext\n" + "".join(part) for part in (lines[:TRAIN], lines[TRAIN:]))
for tokens, cut in {
    "words": lambda text: re.findall(r"[^\W_]+", text.lower()),
    "4grams": lambda text: [text.encode()[at : at + 4] for at in range(len(text.encode()) - 3)],
}.items():
    counter = CountVectorizer(analyzer=cut, binary=True).fit(texts[:TRAIN])
    scores = bayes(counter.transform(texts[:TRAIN]), y[:TRAIN], counter.transform(texts[TRAIN:]))
    params = {**NB, "tokens": tokens, "buckets": 2**24}
    record(f"CountVectorizer of {tokens}", "train.tsv", params, y[TRAIN:], scores, "test.tsv")


def sms(path):
    """Sequential training on our splits and in our order, with the 4-grams themselves in place of their hashes."""
    with open(path, encoding="latin1", newline="\n") as file:
        labels, texts = zip(*(line.rstrip("\r\n").split("\t", 1) for line in file))
    y = np.array(labels) == "spam"
    cut = lambda text: ["bias", *(f"={text[at : at + 4]}" for at in range(len(text) - 3))]
    X = CountVectorizer(analyzer=cut, binary=True, dtype=float).fit_transform(texts)
    for seed in (1, 2, 3, 4, 42):
        is_test = draws(0, seed, len(y)) >= round(0.8 * 2**32) - 2**31
        model = SGDClassifier(loss="log_loss", alpha=0, learning_rate="constant", fit_intercept=False, shuffle=False)
        for epoch in range(1, 6):
            order = np.argsort(draws(-1 - epoch, seed, len(y)))
            order = order[~is_test[order]]
            model.set_params(eta0=0.1 * 0.9 ** (epoch - 1)).partial_fit(X[order], y[order], classes=[False, True])
        scores, actual = model.decision_function(X[is_test]), y[is_test]
        auc, f1 = metrics.roc_auc_score(actual, scores), metrics.f1_score(actual, scores > 0)
        yield {"seed": seed, "total": len(actual), "auc": auc, "f1": f1}


cases = {"files": files, "sms": list(sms(json.load(sys.stdin)["sms"])), **cases}
print(json.dumps({"version": f"scikit-learn {sklearn.__version__}", "cases": cases}))
