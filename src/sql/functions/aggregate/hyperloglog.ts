/** Counts distinct values in fixed memory: a register keeps the longest run of zeros that began a hash sent to it. */
import { type DataType, isFloating, shapeOf } from "../../../columnar/types";
import type { Cell, Vector } from "../../../columnar/vector";
import { sqlError, unsupported } from "../../errors";
import { xxHasherOf } from "../misc/xxhash64";
import { type Accumulator, type AggregateTable, grown, type Updates } from "./accumulator";
import { settingOf } from "./signature";

const SEED = 42n;
const DEFAULT_ERROR = 0.05;
const [LEAST_BITS, MOST_BITS] = [4, 18];

const hash = new BigInt64Array(1);
const hashWords = new Int32Array(hash.buffer);

/** The hash and the registers are Spark's. The first `bits` of a hash choose the register. */
class HyperLogLogs implements Accumulator {
  private registers = new Uint8Array(0);
  private readonly size: number;

  constructor(
    private readonly type: DataType,
    private readonly bits: number,
  ) {
    this.size = 2 ** bits;
  }

  get bytes(): number {
    return this.registers.length;
  }

  reserve(groupCount: number): void {
    this.registers = grown(this.registers, groupCount * this.size);
  }

  add([input]: readonly Vector[], { rows, groups, count }: Updates): void {
    const { registers, bits, size } = this;
    const hasher = xxHasherOf(this.type);
    for (let i = 0; i < count; i++) {
      hash[0] = hasher(input!.values[rows[i]!]!, SEED);
      const high = hashWords[1]!;
      const zeros = high << bits === 0 ? 32 - bits + Math.clz32(hashWords[0]!) : Math.clz32(high << bits);
      const at = groups[i]! * size + (high >>> (32 - bits));
      registers[at] = Math.max(registers[at]!, zeros + 1);
    }
  }

  merge([state]: readonly Vector[], { rows, groups, count }: Updates): void {
    const { registers, size } = this;
    for (let i = 0; i < count; i++) {
      const theirs = state!.values[rows[i]!] as Uint8Array;
      for (let j = 0, at = groups[i]! * size; j < size; j++, at++)
        registers[at] = Math.max(registers[at]!, theirs[j]!);
    }
  }

  save(group: number): Cell[] {
    return [this.registers.slice(group * this.size, (group + 1) * this.size)];
  }

  result(group: number): Cell {
    return BigInt(Math.round(estimate(this.registers.subarray(group * this.size, (group + 1) * this.size))));
  }
}

const SMALL_ALPHAS: Readonly<Record<number, number>> = { 16: 0.673, 32: 0.697, 64: 0.709 };

/**
 * Few values are counted by the registers left empty, and many by the harmonic mean, both as in Spark. In between,
 * where Spark looks the bias up in measured tables, Ertl's series weighs the empty registers.
 */
function estimate(registers: Uint8Array): number {
  const size = registers.length;
  let [empty, sum] = [0, 0];
  for (const register of registers) {
    if (register === 0) empty++;
    else sum += 2 ** -register;
  }
  const linear = size * Math.log(size / empty);
  if (linear <= size) return linear;
  const scale = (SMALL_ALPHAS[size] ?? 0.7213 / (1 + 1.079 / size)) * size * size;
  sum += empty;
  if (scale / sum >= 5 * size) return scale / sum;
  for (let power = (empty / size) ** 2, weight = size; power > 0; power *= power, weight *= 2)
    sum += power * weight;
  return scale / sum;
}

export const SKETCHES: AggregateTable = {
  approx_count_distinct: {
    takes: "a value, and optionally a constant relative error",
    doc: "An estimate of the number of distinct values, with a standard error of 5% if none is given.",
    arity: [1, 2],
    bind: ([value, given]) => {
      const isFraction = given && (isFloating(given.type) || shapeOf(given.type).kind === "decimal");
      const error = given ? isFraction && settingOf(given, "double") : DEFAULT_ERROR;
      if (typeof error !== "number") return undefined;
      const bits = Math.ceil(2 * Math.log2(1.106 / error));
      if (!(bits >= LEAST_BITS))
        throw sqlError(
          "FAILED_FUNCTION_CALL",
          "The error of approx_count_distinct must be above 0 and at most 0.39.",
        );
      if (bits > MOST_BITS) throw unsupported("An error below 0.0022 in approx_count_distinct");
      const create = (): Accumulator => new HyperLogLogs(value!.type, bits);
      return {
        inputs: [value!],
        type: "bigint",
        isNeverNull: true,
        stateTypes: ["binary"],
        isHolistic: true,
        create,
      };
    },
  },
};
