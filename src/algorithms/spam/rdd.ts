/**
 * A spam filter with RDDs. A record is a message with its sparse vector. The messages stay where they are: the
 * weights are broadcast to them, and each partition answers with one record of sums by feature.
 */
import { addTo, mergeInto, totalOf, zeroSum } from "../../columnar/precise-sum";
import type { Rdd } from "../../rdd/rdd";
import type { Session } from "../../sql/api/session";
import { draw, SAMPLE, SPLIT } from "../classification/draws";
import { DEAL, shuffleOf } from "./draws";
import type { Filter, LabelCount, Scored, SpamOperations, TrainingSet } from "./operations";
import {
  distinct,
  dot,
  errorOf,
  type Example,
  lossOf,
  mergeSums,
  slotFinder,
  slotsOf,
  type SparseVector,
  sparseVector,
  stepOn,
  sumBySlot,
} from "./sparse-vectors";
import { featuresOfText, tokensOfText } from "./tokens";

interface Message extends SparseVector {
  readonly position: number;
  readonly label: string | null;
}

export function rddOperations(session: Session): SpamOperations<Rdd<Message>> {
  return {
    load: ({ frame, hashing }) =>
      frame.rdd
        .map((row): Message => ({
          position: row.position as number,
          label: row.label as string | null,
          ...(hashing
            ? sparseVector(featuresOfText(row.text as string, hashing))
            : sparseVector(row.indices as number[], row.values as number[])),
        }))
        .setName(hashing ? `text → hashed ${hashing.tokens}` : "row → sparse vector")
        .persist("MEMORY_AND_DISK"),

    countLabels: (messages) =>
      messages
        .map(({ label, position }): [string | null, LabelCount] => [
          label,
          { label, count: 1, firstPosition: position },
        ])
        .setName("(label, 1)")
        .reduceByKey((a, b) => ({
          label: a.label,
          count: a.count + b.count,
          firstPosition: Math.min(a.firstPosition, b.firstPosition),
        }))
        .setName("rows of each class")
        .values()
        .collect(),

    async firstNegative(messages) {
      const [first] = await messages
        .flatMap(({ position, values }) => (values?.some((value) => value < 0) ? [position] : []))
        .setName("rows with a negative value")
        .takeOrdered(1);
      return first;
    },

    holdOut(messages, seed, low, high) {
      const isHeldOut = ({ position }: Message): boolean => {
        const drawn = draw(seed, position, SPLIT);
        return drawn >= low && drawn < high;
      };
      return {
        train: messages.filter((message) => !isHeldOut(message)).setName("training rows"),
        test: messages.filter(isHeldOut).setName("test rows"),
      };
    },

    slice: (messages, start, end) =>
      messages.filter(({ position }) => position >= start && position < end).setName("one file"),

    resample: (messages, seed, cuts) =>
      messages
        .flatMap((message) => {
          const drawn = draw(seed, message.position, SAMPLE);
          return cuts
            .filter((cut) => drawn >= cut)
            .map((_, copy) => ({ ...message, position: message.position * cuts.length + copy }));
        })
        .setName("sample"),

    async prepare(messages, dealing) {
      const features = await distinctFeatures(messages);
      const shared = session.broadcast(features, "features");
      const examples = messages
        .mapPartitions(function* (partition): Iterable<Example> {
          const find = slotFinder(shared.value);
          for (const message of partition) {
            const { position, label, values } = message;
            yield { position, y: label === "spam" ? 1 : 0, slots: slotsOf(message, find), values };
          }
        })
        .setName("features → slots");
      const dealt = dealing ? deal(examples, dealing.seed, dealing.partitions) : examples;
      return trainingSet(session, dealt.persist("MEMORY_AND_DISK"), features);
    },

    score: (messages, filter) => scoreWith(session, messages, filter).collect(),

    async countTokens({ frame }, hashing, features) {
      const wanted = new Set(features);
      const counts = await frame
        .select("text")
        .rdd.flatMap((row) => tokensOfText(row.text as string, hashing, wanted))
        .map((key): [[number, string], number] => [key, 1])
        .setName("((feature, token), 1)")
        .reduceByKey((a, b) => a + b)
        .setName("tokens of the strongest features")
        .collect();
      return counts.map(([[feature, token], count]) => ({ feature, token, count }));
    },
  };
}

async function distinctFeatures(messages: Rdd<Message>): Promise<Float64Array> {
  const ofPartitions = await messages
    .mapPartitions((partition) => [distinct(partition)])
    .setName("distinct features")
    .collect();
  return distinct(ofPartitions.map((features) => ({ features }))).sort();
}

/** A file that is sorted by class would otherwise give a partition only one class to learn from. */
function deal(examples: Rdd<Example>, seed: number, partitions = examples.getNumPartitions()): Rdd<Example> {
  return examples
    .keyBy(({ position }) => draw(seed, position, DEAL))
    .partitionBy(partitions)
    .setName(partitions === 1 ? "all to one task" : "deal at random")
    .values();
}

function trainingSet(session: Session, examples: Rdd<Example>, features: Float64Array): TrainingSet {
  const size = features.length;
  return {
    features,

    async gradient(weights, { seed, epoch, index, of }) {
      const shared = session.broadcast(weights, "weights");
      const purpose = shuffleOf(epoch);
      const partials = await examples
        .filter(({ position }) => ((draw(seed, position, purpose) % of) + of) % of === index)
        .setName("one batch")
        .mapPartitions((batch) => [sumBySlot(batch, size, (example) => errorOf(shared.value, example))])
        .setName("gradient of this partition")
        .collect();
      return mergeSums(partials, size);
    },

    async descend(weights, step, seed, epoch) {
      const shared = session.broadcast(weights, "weights");
      const purpose = shuffleOf(epoch);
      const { rows, sum } = await examples
        .mapPartitions((partition) => {
          const own = shared.value.slice();
          const shuffled = Array.from(partition, (example) => ({
            example,
            drawn: draw(seed, example.position, purpose),
          })).sort((a, b) => a.drawn - b.drawn);
          for (const { example } of shuffled) stepOn(own, example, step);
          const rows = shuffled.length;
          return rows === 0 ? [] : [{ rows, sum: own.map((weight) => weight * rows) }];
        })
        .setName("SGD in this partition")
        .reduce((a, b) => ({ rows: a.rows + b.rows, sum: a.sum.map((term, slot) => term + b.sum[slot]!) }));
      return sum.map((total) => total / rows);
    },

    async loss(weights) {
      const shared = session.broadcast(weights, "weights");
      const { rows, sum } = await examples
        .map((example) => ({ rows: 1, sum: { high: lossOf(shared.value, example), low: 0 } }))
        .setName("log loss")
        .reduce((a, b) => {
          mergeInto(a.sum, b.sum);
          return { rows: a.rows + b.rows, sum: a.sum };
        });
      return totalOf(sum) / rows;
    },

    async totals(label) {
      const partials = await examples
        .filter(({ y }) => y === (label === "spam" ? 1 : 0))
        .setName(label)
        .mapPartitions((partition) => [sumBySlot(partition, size, () => 1)])
        .setName("totals of this partition")
        .collect();
      return mergeSums(partials, size).sums;
    },

    release: () => void examples.unpersist(),
  };
}

function scoreWith(session: Session, messages: Rdd<Message>, { members, combine }: Filter): Rdd<Scored> {
  const shared = session.broadcast(members, "model");
  return messages
    .mapPartitions(function* (partition) {
      const models = shared.value.map(({ features, weights }) => ({ find: slotFinder(features), weights }));
      for (const message of partition) {
        const { position, label, values } = message;
        const sum = zeroSum();
        for (const { find, weights } of models) {
          const score = dot(weights, { slots: slotsOf(message, find), values });
          addTo(sum, combine === "mean" || !Number.isFinite(score) ? score : score > 0 ? 1 : -1);
        }
        yield { position, label, score: totalOf(sum) / models.length };
      }
    })
    .setName("score");
}
