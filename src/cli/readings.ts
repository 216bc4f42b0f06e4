/** How data was read, for people. */
import type { InputInfo } from "../runs/events";
import { countOf } from "../runs/format";
import type { Run } from "../runs/run";
import { distinctInputs } from "../runs/summary";
import { printable, showPath } from "./terminal";

const MOST_INPUTS = 10;
const LONGEST_OPTION = 60;

/** A line for each file, folder or glob that the runs read. */
export function printReadings(runs: readonly Run[]): string {
  const inputs = distinctInputs(runs);
  const lines = inputs.slice(0, MOST_INPUTS).map((input) => {
    const { path, format, rows, badRows } = input;
    const bad = badRows ? `, ${countOf(badRows.count, "bad row")} ${badRows.fate}` : "";
    const options = printOptions(input, LONGEST_OPTION);
    return `Read ${printable(showPath(path))} as ${format}: ${countOf(rows, "row")}${bad}${options && ` (${options})`}`;
  });
  if (inputs.length > MOST_INPUTS) lines.push(`… and ${countOf(inputs.length - MOST_INPUTS, "more input")}`);
  return lines.map((line) => `  ${line}`).join("\n");
}

/** As they would be written in an experiment file. */
export function printOptions({ options }: InputInfo, longest = Infinity): string {
  return Object.entries(options)
    .map(([name, value]) => `${name}: ${printable(JSON.stringify(value), longest)}`)
    .join(", ");
}
