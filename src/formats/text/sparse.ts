/** Sparse features: `label index:value …` as LIBSVM has it, or `id label index …`, where a bare index is worth 1. */
import { shown } from "../records/faults";
import type { LineColumn, LineSyntax } from "./line-syntax";

const FEATURE = /^(\d{1,18})(?::([^:]+))?$/;
const COLUMNS: readonly LineColumn[] = [
  { name: "id", role: "text" },
  { name: "label", role: "label" },
  { name: "indices", role: "index", isList: true },
  { name: "values", role: "number", isList: true },
];

const wordsOf = (line: string): string[] => line.split(/\s#/, 1)[0]!.trim().split(/\s+/);

export const SPARSE: LineSyntax = {
  comments: "#",
  sniff(lines) {
    // The second word is a label if it is no feature, or is not written like the features after it.
    const rows = lines.map(wordsOf).filter(({ length }) => length > 1);
    const labelled = rows.filter(
      ([, second, third]) => !second!.includes(":") && (!FEATURE.test(second!) || third?.includes(":")),
    );
    return { columns: COLUMNS.slice(labelled.length * 2 > rows.length ? 0 : 1) };
  },
  cut(line, { columns }) {
    const words = wordsOf(line);
    const leading = words.splice(0, columns.length - 2);
    if (leading.length < columns.length - 2) return "Expected a label after the id.";
    const indices: string[] = [];
    const values: string[] = [];
    for (const word of words) {
      const feature = FEATURE.exec(word);
      if (!feature) return `Expected a feature such as 7 or 7:0.5, but found ${shown(word)}.`;
      indices.push(feature[1]!);
      values.push(feature[2] ?? "1");
    }
    return [...leading, indices, values];
  },
};

/** Whether lines of a file with no stated format are these, and not a table that is aligned with spaces. */
export function looksSparse(lines: readonly string[]): boolean {
  const rows = lines.map(wordsOf);
  const features = rows.flatMap((words) => words.slice(2));
  if (features.length === 0 || features.filter((word) => FEATURE.test(word)).length < 0.9 * features.length)
    return false;
  const pairs = features.filter((word) => word.includes(":"));
  if (pairs.length * 2 > features.length) return !pairs.every((word) => /^\d\d?:[0-5]\d$/.test(word));
  return (
    rows.every(([, label = ""]) => /^(spam|ham)$/i.test(label)) &&
    rows.some(({ length }) => length !== rows[0]!.length)
  );
}
