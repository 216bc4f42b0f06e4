/**
 * The arithmetic of one partition. Sums carry their rounding error, as a DataFrame's do, so the weights do not
 * depend on the order in which messages or features are added.
 */
import { addTo, type PreciseSum, totalOf, zeroSum } from "../../columnar/precise-sum";
import { BIAS, type FeatureSums, type Step } from "./operations";

/** With no `values`, each is 1. */
export interface SparseVector {
  readonly features: Int32Array | Float64Array;
  readonly values: Float64Array | null;
}

/** A training message, whose features have become slots. */
export interface Example {
  readonly position: number;
  /** 1 for spam and 0 for ham. */
  readonly y: number;
  readonly slots: Int32Array;
  readonly values: Float64Array | null;
}

/** Beyond this score a chance is within 1e-13 of 0 or 1. Errors then stay large enough to be summed exactly. */
export const SURE_SCORE = 30;

/** Puts the bias first. A repeated feature has the sum of its values, and one that is worth 0 is absent. */
export function sparseVector(features: readonly number[], values?: readonly number[]): SparseVector {
  if (values && (values.includes(0) || new Set(features).size < features.length)) {
    const sums = new Map<number, PreciseSum>(features.map((feature) => [feature, zeroSum()]));
    features.forEach((feature, i) => addTo(sums.get(feature)!, values[i]!));
    const present = [...sums].filter(([, sum]) => totalOf(sum) !== 0);
    return sparseVector(
      present.map(([feature]) => feature),
      present.map(([, sum]) => totalOf(sum)),
    );
  }
  const isSmall = features.every((feature) => feature < 2 ** 31);
  const all = new (isSmall ? Int32Array : Float64Array)(features.length + 1);
  all[0] = BIAS;
  all.set(features, 1);
  return {
    features: all,
    values: values?.some((value) => value !== 1) ? Float64Array.from([1, ...values]) : null,
  };
}

/** Features below this, as hashed ones are by default, are looked up in an array. That is far faster than a map. */
const TABLE_SIZE = 2 ** 21;

/** The features that occur in any of the vectors, each once. */
export function distinct(vectors: Iterable<Pick<SparseVector, "features">>): Float64Array {
  const isSeen = new Uint8Array(TABLE_SIZE - BIAS);
  const small: number[] = [];
  const large = new Set<number>();
  for (const { features } of vectors) {
    for (const feature of features) {
      if (feature >= TABLE_SIZE) large.add(feature);
      else if (!isSeen[feature - BIAS]) {
        isSeen[feature - BIAS] = 1;
        small.push(feature);
      }
    }
  }
  return Float64Array.from([...small, ...large]);
}

/** Finds a feature's slot, or -1. */
export function slotFinder(features: Float64Array): (feature: number) => number {
  const last = features.at(-1) ?? BIAS;
  if (last >= TABLE_SIZE) {
    const slots = new Map(Array.from(features, (feature, slot) => [feature, slot]));
    return (feature) => slots.get(feature) ?? -1;
  }
  const slots = new Int32Array(last - BIAS + 1).fill(-1);
  features.forEach((feature, slot) => (slots[feature - BIAS] = slot));
  return (feature) => (feature > last ? -1 : slots[feature - BIAS]!);
}

export function slotsOf({ features }: SparseVector, find: (feature: number) => number): Int32Array {
  const slots = new Int32Array(features.length);
  for (let i = 0; i < slots.length; i++) slots[i] = find(features[i]!);
  return slots;
}

/** A feature with no slot has no weight. */
export function dot(weights: Float64Array, { slots, values }: Pick<Example, "slots" | "values">): number {
  const sum = zeroSum();
  for (let i = 0; i < slots.length; i++) {
    if (slots[i]! >= 0) addTo(sum, weights[slots[i]!]! * (values ? values[i]! : 1));
  }
  return totalOf(sum);
}

/** The label less the predicted chance of spam. */
export function errorOf(weights: Float64Array, example: Example): number {
  const score = Math.max(-SURE_SCORE, Math.min(SURE_SCORE, dot(weights, example)));
  return example.y - 1 / (Math.exp(-score) + 1);
}

/** -ln of the chance given to the true class, in a form that is finite just when the score is. */
export function lossOf(weights: Float64Array, example: Example): number {
  const wrongness = dot(weights, example) * (1 - 2 * example.y);
  return (wrongness + Math.abs(wrongness)) / 2 + Math.log1p(Math.exp(-Math.abs(wrongness)));
}

/** One step of SGD, in place. */
export function stepOn(weights: Float64Array, example: Example, { rate, regularization }: Step): void {
  const { slots, values } = example;
  const error = errorOf(weights, example);
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i]!;
    weights[slot]! += rate * (error * (values ? values[i]! : 1) - regularization * weights[slot]!);
  }
}

/** For each slot that was touched, four numbers: the slot, the two parts of its sum, and its count. */
export type PartialSums = Float64Array;

/** Sums `factor(example) × value` for each slot. */
export function sumBySlot(
  examples: Iterable<Example>,
  size: number,
  factor: (example: Example) => number,
): PartialSums {
  const registers = new Float64Array(3 * size);
  const touched: number[] = [];
  for (const example of examples) {
    const { slots, values } = example;
    const scale = factor(example);
    for (let i = 0; i < slots.length; i++) {
      const at = 3 * slots[i]!;
      if (registers[at + 2]!++ === 0) touched.push(slots[i]!);
      addAt(registers, at, scale * (values ? values[i]! : 1));
    }
  }
  const partial = new Float64Array(4 * touched.length);
  touched.forEach((slot, i) => {
    partial[4 * i] = slot;
    for (let part = 0; part < 3; part++) partial[4 * i + 1 + part] = registers[3 * slot + part]!;
  });
  return partial;
}

export function mergeSums(partials: readonly PartialSums[], size: number): FeatureSums {
  const registers = new Float64Array(2 * size);
  const counts = new Float64Array(size);
  for (const partial of partials) {
    for (let at = 0; at < partial.length; at += 4) {
      const slot = partial[at]!;
      addAt(registers, 2 * slot, partial[at + 1]!);
      registers[2 * slot + 1]! += partial[at + 2]!;
      counts[slot]! += partial[at + 3]!;
    }
  }
  const sums = new Float64Array(size);
  for (let slot = 0; slot < size; slot++)
    sums[slot] = totalOf({ high: registers[2 * slot]!, low: registers[2 * slot + 1]! });
  return { sums, counts };
}

/** `addTo`, on two neighbouring numbers of an array. */
function addAt(registers: Float64Array, at: number, term: number): void {
  const sum = { high: registers[at]!, low: registers[at + 1]! };
  addTo(sum, term);
  registers[at] = sum.high;
  registers[at + 1] = sum.low;
}
