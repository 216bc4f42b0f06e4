/** Finds the line of the user's program, or of a built-in algorithm, behind a stack trace. */
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Place } from "../runs/problem";
import { originOfShipped, type Position } from "./shipping/function-origin";

/** Enough frames to get from deep in the engine to the program that called it. */
export const DEEPEST_FRAME = 60;
/** A trace costs by the frame, and these are enough for most calls. */
const NEAR_FRAMES = 6;
const ALGORITHMS_BUNDLE = resolve(__dirname, "algorithms.js");
const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:file:|shipped:|\/|\\\\|[A-Za-z]:[\\/]).*):(\d+):(\d+)\)?$/;

/** The first line of the program that led to this call. */
export function callSite(): Place | undefined {
  return placeOfStack(stackOf(NEAR_FRAMES)) ?? placeOfStack(stackOf(DEEPEST_FRAME));
}

function stackOf(frames: number): string | undefined {
  const { stackTraceLimit } = Error;
  const holder: { stack?: string } = {};
  Error.stackTraceLimit = frames;
  Error.captureStackTrace(holder, callSite);
  Error.stackTraceLimit = stackTraceLimit;
  return holder.stack;
}

/** The innermost frame that is neither the engine's, nor Node's, nor a package's. */
export function placeOfStack(stack: string | undefined): Place | undefined {
  for (const text of stack?.split("\n") ?? []) {
    const [, name, line, column] = FRAME.exec(text) ?? [];
    if (name === undefined) continue;
    const position = { file: name, line: Number(line), column: Number(column) };
    const frame = name.startsWith("shipped:") ? originOfShipped(position) : position;
    const place =
      frame &&
      placeOfFrame({
        ...frame,
        file: frame.file.startsWith("file:") ? fileURLToPath(frame.file) : frame.file,
      });
    if (place) return place;
  }
  return undefined;
}

/** Columns are left out: compiling TypeScript keeps every line in its place, but not every column. */
function placeOfFrame({ file, line, column }: Position): Place | undefined {
  if (!isAbsolute(file)) return undefined;
  if (file === ALGORITHMS_BUNDLE) return algorithmLine(line, column);
  const isEngine = dirname(file) === __dirname || file.split(sep).includes("node_modules");
  return isEngine ? undefined : { file, line };
}

let algorithmMap: TraceMap | undefined;

/** The algorithms' sources ship beside their bundle, with a map of its lines. */
function algorithmLine(line: number, column: number): Place | undefined {
  algorithmMap ??= new TraceMap(readFileSync(`${ALGORITHMS_BUNDLE}.lines`, "utf8"));
  const original = originalPositionFor(algorithmMap, { line, column: column - 1 });
  return original.source ? { file: resolve(__dirname, original.source), line: original.line } : undefined;
}
