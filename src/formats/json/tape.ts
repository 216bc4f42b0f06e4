import { MAX_DEPTH } from "../records/faults";
import { CR, LF } from "../text-window";

export const NULL = 0;
export const FALSE = 1;
export const TRUE = 2;
export const INTEGER = 3;
export const FRACTION = 4;
export const STRING = 5;
export const ESCAPED_STRING = 6;
export const ARRAY = 7;
export const OBJECT = 8;

/** In place of a position. */
export const FAILED = -1;
export const TOO_DEEP = `This record is nested deeper than the limit of ${MAX_DEPTH} levels.`;

const TAB = 0x09;
const SPACE = 0x20;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const PLUS = 0x2b;
export const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const OPEN_OBJECT = 0x7b;
/** In ASCII, each closing bracket comes this far after its opening one. */
const TO_CLOSING = 2;
const WORDS = Object.entries({
  null: NULL,
  false: FALSE,
  true: TRUE,
  NaN: FRACTION,
  Infinity: FRACTION,
  "-Infinity": FRACTION,
});
const SLOTS = 4;

const SHORT_ESCAPES = new Set(Buffer.from("\"'\\/bfnrt"));
const isEscape = (units: Uint8Array, at: number): boolean =>
  SHORT_ESCAPES.has(units[at]!) || /^u[\da-fA-F]{4}/.test(String.fromCharCode(...units.subarray(at, at + 5)));

/**
 * One JSON value as a list of tokens that point into its text, so that nothing is decoded before it is wanted and
 * a number keeps every digit, which `JSON.parse` would not. An array's elements follow it, as do an object's keys
 * and values in turn. Like Spark, it also takes single quotes, NaN and Infinity.
 */
export class Tape {
  /** After a failure: what should have stood where. */
  expected = "";
  failedAt = 0;
  private tokens = new Int32Array(64 * SLOTS);
  private count = 0;
  private units: Uint8Array = new Uint8Array(0);
  private length = 0;

  constructor(private readonly spansLines: boolean) {}

  kind(token: number): number {
    return this.tokens[SLOTS * token]!;
  }

  start(token: number): number {
    return this.tokens[SLOTS * token + 1]!;
  }

  end(token: number): number {
    return this.tokens[SLOTS * token + 2]!;
  }

  /** The first token that is not inside this one. */
  after(token: number): number {
    return this.tokens[SLOTS * token + 3]!;
  }

  /** Starts on a text, which a line feed must follow. */
  reset(units: Uint8Array, length: number): void {
    this.units = units;
    this.length = length;
    this.count = 0;
  }

  skipSpace(at: number): number {
    const { units } = this;
    for (let unit; (unit = units[at]!) <= SPACE; at++) {
      if (
        unit !== SPACE &&
        unit !== TAB &&
        !(this.spansLines && at < this.length && (unit === LF || unit === CR))
      )
        break;
    }
    return at;
  }

  fail(expected: string, at: number): number {
    this.expected = expected;
    this.failedAt = at;
    return FAILED;
  }

  /** Adds the value that starts at `start`, and returns where it ends. */
  value(start: number, depth = 0): number {
    const slot = SLOTS * this.count++;
    if (slot === this.tokens.length) {
      const longer = new Int32Array(2 * slot);
      longer.set(this.tokens);
      this.tokens = longer;
    }
    const unit = this.units[start]!;
    let end: number;
    if (unit === QUOTE || unit === APOSTROPHE) end = this.string(start, slot);
    else if (unit === OPEN_OBJECT || unit === OPEN_ARRAY) end = this.container(start, slot, depth + 1);
    else end = this.number(start, slot);
    const { tokens } = this;
    tokens[slot + 1] = start;
    tokens[slot + 2] = end;
    tokens[slot + 3] = this.count;
    return end;
  }

  private container(start: number, slot: number, depth: number): number {
    if (depth > MAX_DEPTH) return this.fail(TOO_DEEP, start);
    const { units } = this;
    const isObject = units[start] === OPEN_OBJECT;
    const closing = units[start]! + TO_CLOSING;
    this.tokens[slot] = isObject ? OBJECT : ARRAY;
    let at = this.skipSpace(start + 1);
    if (units[at] === closing) return at + 1;
    for (; ; at = this.skipSpace(at + 1)) {
      if (isObject) {
        if (units[at] !== QUOTE && units[at] !== APOSTROPHE) return this.fail("a name in quotes", at);
        if ((at = this.value(at)) === FAILED) return FAILED;
        if (units[(at = this.skipSpace(at))] !== COLON) return this.fail("a colon", at);
        at = this.skipSpace(at + 1);
      }
      if ((at = this.value(at, depth)) === FAILED) return FAILED;
      if (units[(at = this.skipSpace(at))] === closing) return at + 1;
      if (units[at] !== COMMA) return this.fail(`a comma or ${isObject ? "}" : "]"}`, at);
    }
  }

  private string(start: number, slot: number): number {
    const { units } = this;
    const quote = units[start]!;
    let kind = STRING;
    let at = start + 1;
    for (let unit; (unit = units[at]!) !== quote; at++) {
      if (unit === BACKSLASH) {
        kind = ESCAPED_STRING;
        if (!isEscape(units, ++at)) return this.fail("an escape such as \\n or \\\\", at);
      } else if (unit <= CR && (unit === LF || unit === CR)) return this.fail("a closing quote", at);
    }
    this.tokens[slot] = kind;
    return at + 1;
  }

  private number(start: number, slot: number): number {
    const { units } = this;
    const first = units[start] === MINUS ? start + 1 : start;
    const whole = units[first] === ZERO ? first + 1 : this.digits(first);
    if (whole === FAILED) return this.word(start, slot);
    let at = units[whole] === POINT ? this.digits(whole + 1) : whole;
    if (at !== FAILED && (units[at]! | 0x20) === 0x65)
      at = this.digits(at + (units[at + 1] === PLUS || units[at + 1] === MINUS ? 2 : 1));
    this.tokens[slot] = at === whole ? INTEGER : FRACTION;
    return at;
  }

  private digits(start: number): number {
    let at = start;
    while ((this.units[at]! - ZERO) >>> 0 <= 9) at++;
    return at > start ? at : this.fail("a digit", at);
  }

  private word(start: number, slot: number): number {
    for (const [word, kind] of WORDS) {
      let same = 0;
      while (same < word.length && this.units[start + same] === word.charCodeAt(same)) same++;
      if (same < word.length) continue;
      this.tokens[slot] = kind;
      return start + same;
    }
    return this.fail("a value", start);
  }
}
