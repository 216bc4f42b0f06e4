// A start for a lab of your own. Each experiment is a run with its own metrics: compare the two in the Runs view.
import { experiment, type Session } from "shufflescope";

/** Each pair of neighbouring words, with a count of 1. */
function bigrams(session: Session) {
  return session.read.csv("data/documents.csv").rdd.flatMap(({ text }) => {
    const words = String(text).split(" ");
    return words.slice(1).map((word, i): [string, number] => [`${words[i]} ${word}`, 1]);
  });
}

experiment("bigrams with groupByKey", (session) =>
  bigrams(session)
    .groupByKey()
    .mapValues((ones) => ones.length)
    .takeOrdered(10, ([bigram, count]) => [-count, bigram]),
);

// Most bigrams are rare, so adding up before the shuffle saves less than it does for words.
experiment("bigrams with reduceByKey", (session) =>
  bigrams(session)
    .reduceByKey((a, b) => a + b)
    .takeOrdered(10, ([bigram, count]) => [-count, bigram]),
);
