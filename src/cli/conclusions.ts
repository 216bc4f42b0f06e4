import { conclusionsOf } from "../runs/answers/conclusions";
import type { Conclusion } from "../runs/events";
import { formatValue } from "../runs/format";
import type { Run } from "../runs/run";
import { flagOf } from "./terminal";

/** What a lab showed, and how to run it again if variants had the same plan. */
export function printConclusions(runs: readonly Run[]): string {
  const conclusions = conclusionsOf(runs);
  const isFromFile = runs[0]!.source !== undefined;
  const hints = conclusions.flatMap(({ rerun }) => (rerun ? [hint(rerun, isFromFile)] : []));
  return [...conclusions.map(({ text }) => text), ...new Set(hints)].map((line) => `  ${line}`).join("\n");
}

function hint({ reason, params }: NonNullable<Conclusion["rerun"]>, isFromFile: boolean): string {
  const settings = Object.entries(params).map(([name, value]) =>
    isFromFile ? `${name}: ${formatValue(value)}` : `${flagOf(name)} ${formatValue(value)}`,
  );
  const how = isFromFile ? `${settings.join(", ")} under params` : settings.join(" ");
  return `${reason} To set them apart, run again with ${how}.`;
}
