/**
 * What a field's text could be, as a set of bits. `1,234` is an integer where the decimal mark is a point and a
 * fraction where it is a comma, and which holds is known only when the whole column has been seen. So a field is
 * classified under both marks at once, and the two sets are packed into one integer.
 */
export type DecimalMark = "." | ",";

export const EMPTY = 1 << 0;
/** A usual way to write "no value", such as NA. It is null among numbers and itself among text. */
export const MISSING = 1 << 1;
export const BOOLEAN = 1 << 2;
export const INT = 1 << 3;
export const BIGINT = 1 << 4;
/** An integer past 64 bits. */
export const HUGE = 1 << 5;
export const DOUBLE = 1 << 6;
export const TEXT = 1 << 7;
/** The rest qualify a number: leading zeros, thousands separators, a decimal mark, an integer past 2^53. */
export const ZERO_PADDED = 1 << 8;
export const GROUPED = 1 << 9;
export const FRACTIONAL = 1 << 10;
export const UNSAFE = 1 << 11;

export const NUMBER = INT | BIGINT | HUGE | DOUBLE;

const BITS = 12;
const pack = (point: number, comma: number): number => point | (comma << BITS);

export const underBoth = (kinds: number): number => pack(kinds, kinds);
export const under = (mark: DecimalMark, packed: number): number =>
  mark === "." ? packed & ((1 << BITS) - 1) : packed >> BITS;

const MISSING_MARKS = new Set(["?", "-", "na", "n/a", "#n/a", "nan", "null", "none", "\\n"]);
const INFINITY = /^[+-]?inf(inity)?$/i;

/** Thousands are set off by the other mark, an apostrophe or a space of some width, the same one throughout. */
const numberPattern = (mark: string, other: string): RegExp =>
  new RegExp(
    `^(?<sign>[-+−]?)(?=[${mark}]?\\d)(?<whole>\\d*|[1-9]\\d{0,2}(?<group>[${other}'’ \\u00a0\\u2009\\u202f])\\d{3}(?:\\k<group>\\d{3})*)` +
      `(?<fraction>[${mark}]\\d${mark === "." ? "*" : "+"})?(?<exponent>[eE][-+]?\\d+)?$`,
  );
const NUMBER_PATTERNS = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") };

export interface Numeral {
  readonly kinds: number;
  /** As `Number` and `BigInt` read it. */
  readonly literal: string;
}

export function parseNumeral(text: string, mark: DecimalMark): Numeral | undefined {
  const parts = NUMBER_PATTERNS[mark].exec(text)?.groups;
  if (!parts)
    return INFINITY.test(text)
      ? { kinds: DOUBLE, literal: text.startsWith("-") ? "-Infinity" : "Infinity" }
      : undefined;

  const { sign, whole = "", group, fraction = "", exponent = "" } = parts;
  const digits = group ? whole.replaceAll(group, "") : whole;
  const literal = `${sign && sign !== "+" ? "-" : ""}${digits}${fraction.replace(mark, ".")}${exponent}`;
  const form = (group ? GROUPED : 0) | (fraction ? FRACTIONAL : 0) | (/^0\d/.test(digits) ? ZERO_PADDED : 0);
  if (!Number.isFinite(Number(literal))) return undefined;
  return { kinds: form | (fraction || exponent ? DOUBLE : integerKinds(BigInt(literal))), literal };
}

function integerKinds(value: bigint): number {
  if (BigInt.asIntN(32, value) === value) return INT;
  if (BigInt.asIntN(64, value) !== value) return HUGE;
  return Number.isSafeInteger(Number(value)) ? BIGINT : BIGINT | UNSAFE;
}

/** The definition of the kinds. `classifyPlainNumber` is a short cut to the same answers. */
export function classifyText(field: string): number {
  if (/^(0|[1-9]\d{0,8})$/.test(field)) return underBoth(INT);
  const text = field.trim();
  const word = text.toLowerCase();
  if (word === "true" || word === "false") return underBoth(BOOLEAN);
  if (word === "" || MISSING_MARKS.has(word)) return underBoth(field === "" ? EMPTY : MISSING);
  return pack(parseNumeral(text, ".")?.kinds ?? TEXT, parseNumeral(text, ",")?.kinds ?? TEXT);
}

const MINUS = 0x2d;
const POINT = 0x2e;
const COMMA = 0x2c;
const ZERO = 0x30;

/** Classifies `-123` and `-123.45` straight from their bytes. Gives 0 for any other form. */
export function classifyPlainNumber(units: Uint8Array, start: number, end: number): number {
  const first = units[start] === MINUS ? start + 1 : start;
  let at = first;
  let whole = 0;
  for (let digit; at < end && (digit = units[at]! - ZERO) >>> 0 <= 9; at++) whole = whole * 10 + digit;
  const digits = at - first;
  if (digits === 0 || (digits > 1 && units[first] === ZERO)) return 0;

  if (at === end) {
    if (whole < 2 ** 31) return underBoth(INT);
    // `whole` is rounded past 2^53, so values near the edge of a type are left to the exact path.
    if (whole > 2 ** 31 && whole < 9e15) return underBoth(BIGINT);
    return whole > 1e16 && whole < 9e18 ? underBoth(BIGINT | UNSAFE) : 0;
  }

  const mark = units[at];
  if ((mark !== POINT && mark !== COMMA) || digits > 18 || at + 1 === end) return 0;
  const couldBeThousands = digits <= 3 && whole > 0 && end - at === 4;
  while (++at < end) if ((units[at]! - ZERO) >>> 0 > 9) return 0;
  const otherwise = couldBeThousands ? INT | GROUPED : TEXT;
  return mark === POINT ? pack(DOUBLE | FRACTIONAL, otherwise) : pack(otherwise, DOUBLE | FRACTIONAL);
}
