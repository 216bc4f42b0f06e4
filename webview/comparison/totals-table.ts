import { compareRuns } from "../../src/runs/comparison";
import { formatBytes, formatCount, formatDuration, formatRatio } from "../../src/runs/format";
import type { Totals } from "../../src/runs/metrics";
import type { Run } from "../../src/runs/run";
import { wallMs } from "../../src/runs/summary";
import { type Content, h } from "../dom/markup";
import { type Column, table } from "../dom/table";
import { HINTS, spreadOf } from "../run/wording";

interface Measure {
  readonly name: string;
  readonly hint?: string;
  readonly of: (run: Run) => number | undefined;
  readonly format: (value: number) => string;
  readonly note?: (run: Run) => string | undefined;
}

const total = (name: string, key: keyof Totals, format = formatCount): Measure => ({
  name,
  of: (run) => run.totals[key],
  format,
});

const MEASURES: readonly Measure[] = [
  { name: "Wall time", of: wallMs, format: formatDuration, note: spreadOf },
  total("Shuffle records", "shuffleWriteRecords"),
  total("Shuffle size", "shuffleWriteBytes", formatBytes),
  total("Broadcast size", "broadcastBytes", formatBytes),
  total("Input records", "inputRecords"),
  total("Input size", "inputBytes", formatBytes),
  total("Stages", "stages"),
  total("Tasks", "tasks"),
];

/** Shown only when one of the runs has any. */
const RARE_MEASURES = [
  { ...total("Spill", "spillBytes", formatBytes), hint: HINTS.spill },
  { ...total("Output size", "outputBytes", formatBytes), hint: HINTS.output },
];

export function totalsTable(left: Run, right: Run): Content {
  const { labels, answers } = compareRuns(left, right);
  const side = (run: Run, title: string): Column<Measure> => ({
    title,
    numeric: true,
    cell: ({ of, format, note }) => {
      const [value, remark] = [of(run), note?.(run)];
      return [value === undefined ? "…" : format(value), remark && h("div", { class: "note" }, remark)];
    },
  });
  const columns: Column<Measure>[] = [
    { title: "Total", cell: ({ name, hint }) => h("span", { title: hint }, name) },
    side(left, labels[0]),
    side(right, labels[1]),
    {
      title: "Right ÷ left",
      numeric: true,
      // The totals of an unfinished run are partial, and a ratio of them would mislead.
      cell: ({ of }) => answers !== "unknown" && formatRatio(of(left), of(right)),
    },
  ];
  return [
    table("totals", columns, [...MEASURES, ...RARE_MEASURES.filter(({ of }) => of(left) || of(right))]),
    h(
      "p",
      { class: "note" },
      "Plan shapes and record counts carry over to Spark. Times and byte sizes belong to this engine.",
    ),
  ];
}
