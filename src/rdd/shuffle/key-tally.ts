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
/** The most keys of one hash that are told apart. */
const MOST_TWINS = 4;
const LONGEST_KEY = 100;
/** Steps of this share of the rows spread evenly, and fall in with no period of the data. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The keys of one chunk, by row. */
export interface Keys {
  readonly hashes: Int32Array;
  isSame(row: number, other: number): boolean;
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

/** The rows of each key that has one of these hashes. Different keys can share a hash, so a match is checked. */
function countRows(nominees: readonly number[], keys: Keys): { first: number; rows: number }[] {
  const { hashes } = keys;
  const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> 24;
  const slots = new Int8Array(256 + nominees.length).fill(-1);
  for (const [i, hash] of nominees.entries()) {
    let slot = slotOf(hash);
    while (slots[slot] !== -1) slot++;
    slots[slot] = i;
  }
  const counts = nominees.map(() => [] as { first: number; rows: number }[]);
  for (let row = 0; row < hashes.length; row++) {
    const hash = hashes[row]!;
    let slot = slotOf(hash);
    while (slots[slot] !== -1 && nominees[slots[slot]!] !== hash) slot++;
    if (slots[slot] === -1) continue;
    const twins = counts[slots[slot]!]!;
    let twin = 0;
    while (twin < twins.length && !keys.isSame(row, twins[twin]!.first)) twin++;
    if (twin < twins.length) twins[twin]!.rows++;
    else if (twin < MOST_TWINS) twins.push({ first: row, rows: 1 });
  }
  return counts.flat();
}
