/** Cuts a column of texts into a column of tokens: ASCII in the kernel, and the rest by the regular expression. */
import { BATCH_ROWS } from "../../columnar/batch";
import { stringCodes } from "../../columnar/string-codes";
import { allocate, flatVector, type Vector } from "../../columnar/vector";
import { cutTokens, type Cutting, MOST_BYTES, separatorTable, type Tokens } from "../../kernels/tokens";
import type { TokenRule } from "../functions/regexp/token-rules";

/** So much prose has about a batch of words. */
const STRETCH_BYTES = 5 * BATCH_ROWS;
const NOT_ASCII = /[^\0-\x7f]/;

interface RowTokens {
  readonly sources: Int32Array;
  readonly elements: Vector;
}

export function tokenizer(rule: TokenRule): (texts: Vector) => Iterable<RowTokens> {
  const cutting: Cutting = {
    separators: separatorTable((byte) => rule.inToken[byte] === 0),
    shortest: rule.shortest,
    shortestWithin: Math.max(rule.shortest, Number(rule.mergesSeparators)),
  };
  return function* ({ values, nulls }) {
    for (let start = 0, end; start < values.length; start = end) {
      end = endOfStretch(values as string[], start);
      const texts = (values as string[]).slice(start, end);
      const ownNulls = nulls?.subarray(start, end);
      // A null is stored as the empty text, which has a token only where empty ones count.
      const isPlain = rule.shortest > 0 || !ownNulls?.includes(1);
      const tokens = isPlain ? cutTokens(texts, start, cutting) : undefined;
      yield spelt(tokens ?? cutMixed(texts, ownNulls, start, cutting, rule));
    }
  };
}

function endOfStretch(texts: readonly string[], start: number): number {
  let end = start + 1;
  for (let bytes = texts[start]!.length + 1; end < texts.length; end++)
    if ((bytes += texts[end]!.length + 1) > STRETCH_BYTES) break;
  return end;
}

/** The kernel gets the empty text in place of each that it cannot take, and the tokens of those are put in afterwards. */
function cutMixed(
  texts: readonly string[],
  nulls: Uint8Array | undefined,
  firstRow: number,
  cutting: Cutting,
  rule: TokenRule,
): Tokens {
  const fits = texts.map((text, i) => !nulls?.[i] && text.length < MOST_BYTES && !NOT_ASCII.test(text));
  const plain = cutTokens(
    texts.map((text, i) => (fits[i] ? text : "")),
    firstRow,
    cutting,
  )!;
  const [rows, codes, unpooled]: [number[], number[], string[]] = [[], [], []];
  for (let i = 0, at = 0, next = 0; i < texts.length; i++) {
    for (; plain.rows[at] === firstRow + i; at++) {
      if (!fits[i]) continue;
      rows.push(firstRow + i);
      codes.push(plain.codes[at]!);
      if (plain.codes[at]! < 0) unpooled.push(plain.unpooled[next++]!);
    }
    if (fits[i] || nulls?.[i]) continue;
    for (const token of rule.tokensOf(texts[i]!)) {
      rows.push(firstRow + i);
      codes.push(-1);
      unpooled.push(token);
    }
  }
  return { rows: new Int32Array(rows), codes: new Int32Array(codes), pool: plain.pool, unpooled };
}

function spelt({ rows, codes, pool, unpooled }: Tokens): RowTokens {
  const strings = allocate("string", codes.length);
  for (let i = 0, next = 0; i < codes.length; i++)
    strings[i] = codes[i]! < 0 ? unpooled[next++]! : pool[codes[i]!]!;
  stringCodes.set(strings, { texts: pool, codes });
  return { sources: rows, elements: flatVector("string", strings) };
}
