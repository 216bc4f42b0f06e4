"""Minibatch logistic regression as docs/algorithms.md defines it: the driver's side, for either API."""
import numpy as np

LONGEST_STRIDE, SURE_SCORE, SPLIT = 16, 30, 0


def shuffle_of(epoch):
    return -1 - epoch


def cut_at(share):
    return round(share * 2**32) - 2**31


def train(gradient, loss, buckets, epochs, batches, learningRate, decay, regularization, **_):
    """The last weight is the bias. `gradient` gives a batch's features, and their summed errors and counts."""
    weights, losses = np.zeros(buckets + 1), []
    for epoch in range(1, epochs + 1):
        rate = learningRate * decay ** (epoch - 1)
        for batch in range(batches):
            features, sums, counts = gradient(weights, epoch, batch)
            stride = np.minimum(np.sqrt(counts), LONGEST_STRIDE)
            weights[features] += rate * stride * (sums / counts - regularization * weights[features])
        losses.append({"loss": loss(weights)})
    return weights, {"epochs": losses, "bias": weights[-1]}


def murmur(values, seed):
    """Spark's `hash` of INTs, for arrays."""
    u32 = np.uint32
    word = np.atleast_1d(values).astype(u32) * u32(0xCC9E2D51)
    word = (word << 15 | word >> 17) * u32(0x1B873593) ^ np.asarray(seed).astype(u32)
    word = ((word << 13 | word >> 19) * u32(5) + u32(0xE6546B64)) ^ u32(4)
    word = (word ^ word >> 16) * u32(0x85EBCA6B)
    word = (word ^ word >> 13) * u32(0xC2B2AE35)
    return (word ^ word >> 16).view(np.int32)


def draws(seed, positions, purpose):
    return murmur(purpose, murmur(positions, murmur(seed, 42)))
