/** Functions of whole numbers, of their digits and of their bits. */
import { isIntegral } from "../../../columnar/types";
import { sqlError } from "../../errors";
import type { FunctionTable } from "../definition";
import { INTEGER_BITS } from "../overflow";
import { fixed, type Plain } from "../rows";
import { uniform } from "../signatures";

export const unsigned = (value: number | bigint): bigint => BigInt.asUintN(64, BigInt(value));

const FACTORIALS = [1n];
for (let n = 1n; n <= 20n; n++) FACTORIALS.push(FACTORIALS.at(-1)! * n);

/** Reads digits up to the first that the base lacks, into 64 bits without a sign. */
function convert(text: string, from: number, to: number): string | null {
  const trimmed = text.replace(/^ +/, "");
  if (trimmed === "" || [from, Math.abs(to)].some((base) => base < 2 || base > 36)) return null;
  const isNegative = trimmed.startsWith("-");
  let value = 0n;
  for (const character of trimmed.slice(Number(isNegative))) {
    const digit = parseInt(character, from);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(from) + BigInt(digit);
    if (value >> 64n)
      throw sqlError("ARITHMETIC_OVERFLOW", `'${text}' in base ${from} does not fit in 64 bits.`);
  }
  const isHuge = value >> 63n === 1n;
  if (to > 0) return (isNegative ? unsigned(isHuge ? -1 : -value) : value).toString(to).toUpperCase();
  return (isNegative || isHuge ? "-" : "") + (isHuge ? unsigned(-value) : value).toString(-to).toUpperCase();
}

function widthBucket(x: number, from: number, to: number, buckets: bigint): bigint | null {
  if (buckets <= 0n || buckets === 2n ** 63n - 1n || Number.isNaN(x)) return null;
  if (from === to || !Number.isFinite(from) || !Number.isFinite(to)) return null;
  if (from < to ? x < from : x > from) return 0n;
  if (from < to ? x >= to : x <= to) return buckets + 1n;
  return BigInt(Math.trunc((Number(buckets) * (x - from)) / (to - from)) || 0) + 1n;
}

const BIT_GET: Plain = {
  takes: "an integer and a position",
  doc: "The bit at a position, from 0 for the lowest.",
  arity: 2,
  signature: ([value]) =>
    isIntegral(value!.type) ? { parameters: [value!.type, "int"], result: "tinyint" } : undefined,
  total: true,
  run({ children }) {
    const bits = INTEGER_BITS[children[0]!.type]!;
    return (value: number | bigint, position: number) => {
      if (position >= 0 && position < bits) return Number((BigInt(value) >> BigInt(position)) & 1n);
      throw sqlError(
        "INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE",
        `There is no bit ${position} among ${bits}.`,
      );
    };
  },
};

export const INTEGERS: FunctionTable = {
  factorial: fixed({ n: "int" }, "bigint", {
    doc: "n!, for n from 0 to 20, and otherwise null.",
    orNull: (n: number) => FACTORIALS[n] ?? null,
  }),
  bin: fixed({ n: "bigint" }, "string", {
    doc: "The binary digits.",
    of: (n: bigint) => unsigned(n).toString(2),
  }),
  conv: fixed({ digits: "string", from: "int", to: "int" }, "string", {
    doc: "A number in another base, from 2 to 36. It has a sign only if `to` is negative.",
    orNull: convert,
  }),
  width_bucket: fixed({ x: "double", from: "double", to: "double", buckets: "bigint" }, "bigint", {
    doc: "Which of so many equal buckets holds x: from 1, with 0 before the range and `buckets + 1` after it.",
    orNull: widthBucket,
  }),
  bit_count: {
    takes: "an integer or a boolean",
    doc: "The number of bits that are set, out of 64.",
    arity: 1,
    signature: uniform(
      (type) => (isIntegral(type) || type === "boolean" || type === "void" ? type : undefined),
      "int",
    ),
    total: true,
    run: () => (value: number | bigint) => unsigned(value).toString(2).replaceAll("0", "").length,
  },
  bit_get: BIT_GET,
  getbit: BIT_GET,
};
