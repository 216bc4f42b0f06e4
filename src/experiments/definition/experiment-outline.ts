import { isMap, isScalar, LineCounter, parseDocument } from "yaml";

export interface OutlineEntry {
  readonly name: string;
  readonly line: number;
}

/** The experiments that a file names. It checks nothing, so that a half-typed file keeps its CodeLenses. */
export function outlineExperiments(text: string): OutlineEntry[] {
  const lineCounter = new LineCounter();
  const experiments = parseDocument(text, { lineCounter }).get("experiments");
  if (!isMap(experiments)) return [];
  return experiments.items.flatMap(({ key }) =>
    isScalar(key) && key.range
      ? [{ name: String(key.value), line: lineCounter.linePos(key.range[0]).line }]
      : [],
  );
}
