/** A file like Open Food Facts' export: 215 columns between tabs, with long lists of tags, addresses, and sparse numbers. */
import { appendFileSync, writeFileSync } from "node:fs";

const [TEXTS, NUTRIENTS] = [82, 128];
const GRADES = ["e", "e", "unknown", "unknown", "d", "c", "a", "b", "not-applicable", ""];
const [FIRST_SECOND, SECONDS] = [Date.UTC(2012, 0) / 1000, 14 * 365 * 86_400];
const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const COLUMNS = [
  ...["code", "created_t", "product_name", "brands", "nutriscore_grade"],
  ...numbered(TEXTS, (i) => `text_${i}`),
  ...numbered(NUTRIENTS, (i) => `nutrient-${i}_100g`),
];

/** Writes at least `bytes`, always the same, and gives its rows, and those with a name by grade. */
export function writeProducts(path, bytes) {
  let state = 1;
  const below = (bound) => Math.floor(((state = (state * 48_271) % 0x7fffffff) / 0x7fffffff) * bound);
  const words = numbered(20_000, (i) => (i % 50 === 0 ? "œufs-" : "en:") + (1e6 + 7919 * i).toString(36));
  const word = () => words[below(below(words.length) + 1)];
  const text = (column, code) => {
    if (column % 16 === 0) return `https://example.org/products/${code}/${word()}/front.${below(400)}.jpg`;
    if (column % 16 === 1) return numbered(below(40), word).join();
    return below(2) === 0 ? "" : numbered(1 + below(3), word).join();
  };
  const totals = { rows: 0, grades: {} };
  writeFileSync(path, `${COLUMNS.join("\t")}\n`);
  for (let written = 0; written < bytes;) {
    const lines = numbered(1000, () => {
      const code = String(7 * totals.rows++).padStart(13, "0");
      const [name, grade] = [below(40) === 0 ? "" : `${word()} ${word()}`, GRADES[below(GRADES.length)]];
      if (name) totals.grades[grade || "unknown"] = (totals.grades[grade || "unknown"] ?? 0) + 1;
      const texts = numbered(TEXTS, (column) => text(column, code));
      const nutrients = numbered(NUTRIENTS, (column) => (below(column + 1) < 6 ? below(10_000) / 100 : ""));
      return `${[code, FIRST_SECOND + below(SECONDS), name, word(), grade, ...texts, ...nutrients].join("\t")}\n`;
    }).join("");
    appendFileSync(path, lines);
    written += Buffer.byteLength(lines);
  }
  return totals;
}
