/** A shipped function is compiled under a name that leads back to its definition, so its stack frames do too. */
import type { Debugger } from "node:inspector";
import { threadId } from "node:worker_threads";
import type { Place } from "../../runs/problem";
import { scriptOf } from "./inspector";

export type Position = Required<Omit<Place, "length">>;

interface Origin {
  readonly location: Debugger.Location;
  readonly source: string;
  start?: Position | null;
}

const MOST_REMEMBERED = 10_000;
const origins = new Map<string, Origin>();

export function nameForShipping(source: string, location: Debugger.Location | undefined): string {
  if (!location) return "shipped:unknown";
  const name = `shipped:${threadId}-${location.scriptId}-${location.lineNumber}-${location.columnNumber ?? 0}`;
  if (origins.size >= MOST_REMEMBERED) origins.delete(origins.keys().next().value!);
  if (!origins.has(name)) origins.set(name, { location, source });
  return name;
}

/** Where a position in a shipped function's own text is in the file that defined it. */
export function originOfShipped({ file, line, column }: Position): Position | undefined {
  const origin = origins.get(file);
  if (origin && origin.start === undefined) origin.start = startOf(origin);
  const start = origin?.start;
  return start
    ? {
        file: start.file,
        line: start.line + line - 1,
        column: line === 1 ? start.column + column - 1 : column,
      }
    : undefined;
}

/** V8's location is somewhere in the function's head, so the function is the last copy of its text to start by then. */
function startOf({ location, source }: Origin): Position | null {
  const script = scriptOf(location.scriptId);
  if (!script) return null;
  const lineStart = script.text
    .split("\n", location.lineNumber)
    .reduce((offset, line) => offset + line.length + 1, 0);
  const start = script.text.lastIndexOf(source, lineStart + (location.columnNumber ?? 0));
  if (start === -1) return null;
  const before = script.text.slice(0, start).split("\n");
  return { file: script.url, line: before.length, column: before.at(-1)!.length + 1 };
}
