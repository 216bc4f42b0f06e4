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
  (mark === "." ? packed : packed >> BITS) & ((1 << BITS) - 1);

/** What `TEXT` is, whatever the mark: a date, a date with a time, or neither. These bits lie above the two sets. */
export const WORD = 1 << (2 * BITS);
export const DATE = WORD << 1;
export const TIMESTAMP = WORD << 2;
/** A date such as 25/03/2025, 03/25/2025 or 03/04/2025. */
export const DAY_FIRST = WORD << 3;
export const MONTH_FIRST = WORD << 4;
export const EITHER_FIRST = WORD << 5;

export const MISSING_MARKS = new Set(["?", "-", "na", "n/a", "#n/a", "nan", "null", "none", "\\n"]);
export const isMissingMark = (text: string): boolean =>
  text.length <= 4 && MISSING_MARKS.has(text.toLowerCase());
const INFINITY = /^[+-]?inf(inity)?$/i;

/** Thousands are set off by the other mark, an apostrophe or a space of some width, the same one throughout. */
const numberPattern = (mark: string, other: string): RegExp =>
  new RegExp(
    `^(?<sign>[-+−]?)(?=[${mark}]?\\d)(?<whole>\\d*|[1-9]\\d{0,2}(?<group>[${other}'’ \\u00a0\\u2009\\u202f])\\d{3}(?:\\k<group>\\d{3})*)` +
      `(?<fraction>[${mark}]\\d${mark === "." ? "*" : "+"})?(?<exponent>[eE][-+]?\\d+)?$`,
  );
const NUMBER_PATTERNS = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") };

/** Every double can be written out exactly in fewer characters. */
const LONGEST_NUMERAL = 1100;

export interface Numeral {
  readonly kinds: number;
  /** As `Number` and `BigInt` read it. */
  readonly literal: string;
}

export function parseNumeral(text: string, mark: DecimalMark): Numeral | undefined {
  if (text.length > LONGEST_NUMERAL) return undefined;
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

export const lacksValue = (trimmed: string): boolean => trimmed === "" || isMissingMark(trimmed);

/** No number, truth value or missing mark starts with one of these letters, or with a letter and has nine characters. */
const PLAINLY_TEXT = /^(?:[a-eghj-mo-su-z]|[a-z]\S{8})/i;
/** Three digits after a point could be thousands. */
const PLAIN_FRACTION = /^-?(?:0|[1-9]\d{0,20})\.(?:\d\d?|\d{4,20})$/;

/** Whether text is a date depends on the options, so the caller adds that. */
export function classifyText(field: string): number {
  if (/^(0|[1-9]\d{0,8})$/.test(field)) return underBoth(INT);
  if (PLAINLY_TEXT.test(field)) return underBoth(TEXT);
  if (PLAIN_FRACTION.test(field)) return pack(DOUBLE | FRACTIONAL, TEXT);
  const text = field.trim();
  const word = text.toLowerCase();
  if (word === "true" || word === "false") return underBoth(BOOLEAN);
  if (lacksValue(word)) return underBoth(field === "" ? EMPTY : MISSING);
  return pack(parseNumeral(text, ".")?.kinds ?? TEXT, parseNumeral(text, ",")?.kinds ?? TEXT);
}
