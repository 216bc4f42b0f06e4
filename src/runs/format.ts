/** Numbers for people. The locale is fixed so that the CLI, the views and the docs agree. */
import type { ExecutorLoss, SurveyProgress } from "./events";
import type { Json } from "./json";

const BYTE_UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

export function formatCount(count: number): string {
  // The first use of a locale takes longer than a small job.
  if (count > 0 && Number.isSafeInteger(count)) return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return count === 0 ? "0" : count.toLocaleString("en-US");
}

/** A whole number exactly, and any other to five significant digits or to its units. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size > Number.MAX_SAFE_INTEGER)) return value.toExponential(3);
  return size >= 1e4 || Number.isInteger(value)
    ? formatCount(Math.round(value))
    : value.toLocaleString("en-US", { maximumSignificantDigits: 5 });
}

/** `1 record`, `2,000 records`. */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** Binary units, as in the Spark UI. */
export function formatBytes(bytes: number): string {
  let unit = 0;
  let size = bytes;
  for (; size >= 1023.95 && unit < BYTE_UNITS.length - 1; unit++) size /= 1024;
  return `${unit === 0 ? size : size.toFixed(1)} ${BYTE_UNITS[unit]!}`;
}

export function formatDuration(ms: number): string {
  if (ms < 9.95) return `${ms.toFixed(1)} ms`;
  if (ms < 999.5) return `${ms.toFixed(0)} ms`;
  if (ms < 59_995) return `${(ms / 1000).toFixed(2)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function formatPercent(fraction: number): string {
  return `${(fraction * 100).toFixed(2)}%`;
}

/** A parameter or a part of a result: text as it is, anything else as JSON. */
export function formatValue(value: Json | undefined): string {
  if (value === undefined) return "(none)";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** `surveying products.tsv, 40%`. */
export function describeSurvey({ path, done, total }: SurveyProgress): string {
  return `surveying ${path.split(/[\\/]/).at(-1)!}, ${Math.floor((100 * done) / total)}%`;
}

export function describeLoss(
  { executor, reason, mapOutputs, cachedPartitions }: ExecutorLoss,
  name = String(executor),
): string {
  const held = [
    ...(mapOutputs > 0 ? [`the shuffle output of ${countOf(mapOutputs, "task")}`] : []),
    ...(cachedPartitions > 0 ? [countOf(cachedPartitions, "cached partition")] : []),
  ];
  return `Executor ${name} was lost, with ${held.join(" and ") || "nothing of this run"}: ${reason}.`;
}

/** `right` as a multiple of `left`. */
export function formatRatio(left: number | undefined, right: number | undefined): string {
  if (left === right) return "same";
  if (!left || right === undefined) return "–";
  const ratio = right / left;
  if (ratio >= 100) return `${formatCount(Math.round(ratio))}×`;
  return `${ratio >= 1 ? ratio.toFixed(1) : ratio.toPrecision(2)}×`;
}

/** A whole percentage, which is as exact as a timing deserves. */
export function formatShare(fraction: number): string {
  return fraction > 0 && fraction < 0.005 ? "<1%" : `${Math.round(fraction * 100)}%`;
}
