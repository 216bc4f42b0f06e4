/** Cuts text into cells in two passes: one marks the special characters 64 at a time, and one walks the marks. */
import { byteAt, CELL_BYTES, cells, marks, rows, text } from "./memory";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;

/** A character that the dialect lacks is -1. */
let sep = 0;
let otherSep = 0;
export let quote = 0;
export let escape = 0;
let comment = 0;
let trim = false;
export let width = 0;

let length = 0;
/** No mark before this one is needed again. */
let firstMark: usize = 0;
let line = 0;

export function setDialect(s: i32, q: i32, e: i32, c: i32, trims: bool, fields: i32): void {
  sep = s;
  otherSep = s === SPACE ? TAB : s;
  quote = q;
  escape = e;
  comment = c;
  trim = trims;
  width = fields;
}

// @inline
export function spread(character: i32): v128 {
  return i8x16.splat(<i8>(character < 0 ? LF : character));
}

// @inline
function byComparing(at: usize): u64 {
  const bytes = v128.load(at);
  const between = v128.or(i8x16.eq(bytes, spread(sep)), i8x16.eq(bytes, spread(otherSep)));
  const quoting = v128.or(i8x16.eq(bytes, spread(quote)), i8x16.eq(bytes, spread(escape)));
  const breaks = v128.or(i8x16.eq(bytes, spread(LF)), i8x16.eq(bytes, spread(CR)));
  return <u32>i8x16.bitmask(v128.or(v128.or(between, quoting), breaks));
}

/** `table` holds each special character in the lane of its low four bits. */
// @inline
function byLookUp(at: usize, table: v128, lowBits: v128): u64 {
  const bytes = v128.load(at);
  return <u32>i8x16.bitmask(i8x16.eq(bytes, i8x16.swizzle(table, v128.and(bytes, lowBits))));
}

/** Puts a character in its lane of the table that is being made at `marks`. False if another has that lane. */
function enter(character: i32): bool {
  if (character < 0) return true;
  const held = byteAt(marks + (character & 15));
  store<u8>(marks + (character & 15), character);
  return held === character || (held & 15) !== (character & 15);
}

export function markText(textLength: i32): void {
  // No byte equals the entry of a free lane, whose low bits are not the lane's.
  v128.store(marks, i8x16(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
  const fitsTable = enter(LF) && enter(CR) && enter(sep) && enter(otherSep) && enter(quote) && enter(escape);
  const table = v128.load(marks);
  const lowBits = i8x16.splat(15);
  const base = text;
  let out = marks;
  for (let at = 0; at <= textLength; at += 64) {
    const block = base + at;
    let mask: u64 = 0;
    if (fitsTable) {
      mask = byLookUp(block, table, lowBits) | (byLookUp(block + 16, table, lowBits) << 16);
      mask |= (byLookUp(block + 32, table, lowBits) << 32) | (byLookUp(block + 48, table, lowBits) << 48);
    } else {
      for (let part = 0; part < 64; part += 16) mask |= byComparing(block + part) << (<u64>part);
    }
    // Writing eight at a time, wanted or not, spares a branch that no processor could predict.
    const next = out + ((<usize>popcnt(mask)) << 2);
    do {
      for (const stop = out + 32; out < stop; out += 16) {
        store<i32>(out, at + <i32>ctz(mask));
        mask &= mask - 1;
        store<i32>(out, at + <i32>ctz(mask), 4);
        mask &= mask - 1;
        store<i32>(out, at + <i32>ctz(mask), 8);
        mask &= mask - 1;
        store<i32>(out, at + <i32>ctz(mask), 12);
        mask &= mask - 1;
      }
    } while (out < next);
    out = next;
  }
  length = textLength;
  firstMark = marks;
}

// @inline
function isPadding(byte: i32): bool {
  return byte === SPACE || byte === TAB;
}

/** Adds rows from position `from` on, and returns how many there now are. It stops at any other kind of record. */
export function cutRows(from: i32, until: i32, firstLine: i32, row: i32, mostRows: i32): i32 {
  const base = text;
  const separator = sep;
  const opening = quote;
  const spaced = separator === SPACE;
  let mark = firstMark;
  while (load<i32>(mark) < from) mark += 4;
  line = firstLine;

  for (; row < mostRows && from < until && byteAt(base + from) !== comment; row++) {
    firstMark = mark;
    let cell = cells + row * width * CELL_BYTES;
    const rowEnd = cell + width * CELL_BYTES;
    let lines = 1;
    let filled = 0;
    let stop = from - 1;
    let byte: i32;
    do {
      let start: i32;
      let end: i32;
      // The usual cell ends at a separator, and has neither quotes nor padding.
      while (true) {
        start = stop + 1;
        end = stop = load<i32>(mark);
        mark += 4;
        byte = byteAt(base + stop);
        if (byte !== separator || cell === rowEnd) break;
        if (byteAt(base + start) <= SPACE || byteAt(base + end - 1) <= SPACE) break;
        store<i32>(cell, start);
        store<i32>(cell, end, 4);
        cell += CELL_BYTES;
        filled |= end - start;
      }
      if (byte === opening && stop === start) {
        start++;
        while (true) {
          end = load<i32>(mark);
          mark += 4;
          byte = byteAt(base + end);
          const after = byteAt(base + end + 1);
          if (byte === escape && (after === opening || after === escape)) mark += 4;
          else if (byte === opening) break;
          else if (end >= length) return row;
          else if (byte === LF || (byte === CR && after !== LF)) lines++;
        }
        stop = load<i32>(mark);
        mark += 4;
        byte = byteAt(base + stop);
        if (stop !== end + 1 || byte === opening || byte === escape) return row;
        filled = 1;
      } else {
        while (byte === opening || byte === escape) {
          if (isPadding(byteAt(base + start))) return row;
          end = stop = load<i32>(mark);
          mark += 4;
          byte = byteAt(base + stop);
        }
        if (byteAt(base + start) > SPACE && byteAt(base + end - 1) > SPACE) {
          filled |= end - start;
        } else {
          if (spaced && start === end) continue;
          const padded = start;
          while (start < end && isPadding(byteAt(base + start))) start++;
          while (start < end && isPadding(byteAt(base + end - 1))) end--;
          filled |= end - start;
          if (!trim) {
            start = padded;
            end = stop;
          }
        }
      }
      if (cell === rowEnd) return row;
      store<i32>(cell, start);
      store<i32>(cell, end, 4);
      cell += CELL_BYTES;
    } while (byte !== LF && byte !== CR);

    // A record at the edge of the text may go on beyond it.
    if (cell !== rowEnd || !filled || stop + 2 >= length) return row;
    if (byte === CR && byteAt(base + stop + 1) === LF) {
      stop++;
      mark += 4;
    }
    store<i32>(rows + row * 12, from);
    store<i32>(rows + row * 12, (from = stop + 1), 4);
    store<i32>(rows + row * 12, line, 8);
    line += lines;
  }
  return row;
}

export function nextLine(): i32 {
  return line;
}
