/**
 * Finds the heaviest keys that a task shuffles. A sample of each chunk nominates a few, and those are then counted
 * exactly for as long as they stay among the leaders. So a count misses only what came while its key was not among
 * them, and is never too high. It costs one probe of a small table for each record.
 */
import type { KeyCount } from "../../runs/metrics";

const SAMPLE = 64;
/** How many keys are carried from chunk to chunk, and how many more each sample may nominate. */
const LEADERS = 8;
const REPORTED = 5;
/** The nominees, and some keys that share their hashes. */
const MOST_COUNTED = 3 * LEADERS;
const LONGEST_KEY = 100;
/** Steps of this share of the rows spread evenly, and fall in with no period of the data. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The keys of one chunk, by row. */
export interface Keys {
  readonly hashes: Int32Array;
  readonly isSame: (row: number, other: number) => boolean;
  textOf(row: number): string;
}

export class KeyTally {
  private counts: KeyCount[] = [];

  get heaviest(): KeyCount[] {
    return this.counts.slice(0, REPORTED);
  }

  add(keys: Keys): void {
    const leaders = this.counts.slice(0, LEADERS);
    const nominees = [...new Set([...leaders.map(({ hash }) => hash), ...commonestInSample(keys.hashes)])];
    if (nominees.length === 0) return;
    const kept = new Set(leaders);
    for (const { first, rows } of countRows(nominees, keys)) {
      const [hash, key] = [keys.hashes[first]!, keys.textOf(first)];
      const count = this.counts.find((known) => known.hash === hash && known.key === key) ?? {
        key,
        hash,
        rows: 0,
      };
      count.rows += rows;
      kept.add(count);
    }
    this.counts = [...kept].sort((a, b) => b.rows - a.rows);
  }
}

export function shortened(text: string): string {
  return text.length > LONGEST_KEY ? `${text.slice(0, LONGEST_KEY)}…` : text;
}

/** Hashes that occur more than once, or all of them if they are only a few. */
function commonestInSample(hashes: Int32Array): number[] {
  const isWhole = hashes.length <= 2 * SAMPLE;
  const counts = new Map<number, number>();
  for (let i = 0; i < (isWhole ? hashes.length : SAMPLE); i++) {
    const hash = hashes[isWhole ? i : Math.floor(((i * GOLDEN_RATIO) % 1) * hashes.length)]!;
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
  }
  return [...counts]
    .filter(([, count]) => count > 1 || counts.size <= LEADERS)
    .sort((a, b) => b[1] - a[1])
    .slice(0, LEADERS)
    .map(([hash]) => hash);
}

/** An open-addressed table of the keys that are being counted, which every chunk uses in turn. */
const SLOTS = 256 + MOST_COUNTED;
const slotHashes = new Int32Array(SLOTS);
const firstRows = new Int32Array(SLOTS);
const slotCounts = new Int32Array(SLOTS);
const FREE = -2;
const UNSEEN = -1;

const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> 24;

/** The rows of each key that has one of these hashes. Different keys can share a hash, so a match is checked. */
function countRows(nominees: readonly number[], { hashes, isSame }: Keys): { first: number; rows: number }[] {
  const used: number[] = [];
  function open(hash: number, first: number, rows: number): void {
    let slot = slotOf(hash);
    while (firstRows[slot] !== FREE) slot++;
    slotHashes[slot] = hash;
    firstRows[slot] = first;
    slotCounts[slot] = rows;
    used.push(slot);
  }
  firstRows.fill(FREE);
  for (const hash of nominees) open(hash, UNSEEN, 0);
  for (let row = 0; row < hashes.length; row++) {
    const hash = hashes[row]!;
    let isTwin = false;
    for (let slot = slotOf(hash); firstRows[slot] !== FREE; slot++) {
      if (slotHashes[slot] !== hash) continue;
      if (firstRows[slot] === UNSEEN) firstRows[slot] = row;
      else isTwin = !isSame(row, firstRows[slot]!);
      if (isTwin) continue;
      slotCounts[slot]!++;
      break;
    }
    if (isTwin && used.length < MOST_COUNTED) open(hash, row, 1);
  }
  return used
    .map((slot) => ({ first: firstRows[slot]!, rows: slotCounts[slot]! }))
    .filter(({ rows }) => rows > 0);
}
