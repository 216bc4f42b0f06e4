import type { ShuffleInfo } from "../../src/runs/events";
import { countOf, formatBytes, formatCount } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { describeSkew } from "../../src/runs/stages/skew";
import { shuffleWriter } from "../dag/graph";
import { type Figure, figures } from "../dom/figures";
import { h } from "../dom/markup";
import type { PageContext } from "../page-context";
import { HINTS, term } from "../run/glossary";
import { sourceLink, stageLink } from "../run/part-links";
import { totalFigure } from "../run/totals";
import type { Detail } from "./detail";
import { keyTable } from "./key-table";
import { matrixView } from "./matrix-view";

export function shuffleDetail(run: Run, from: Stage, shuffle: ShuffleInfo, context: PageContext): Detail {
  const writer = shuffleWriter(run, from);
  const readers = readersOf(run, from, shuffle);
  const reads = readers
    .flatMap(({ operators }) => operators)
    .filter(({ shuffleIds }) => shuffleIds.includes(shuffle.id));
  const exchanges = reads.filter(({ name }) => name.endsWith("Exchange")).length;
  const skew = describeSkew(writer);
  return {
    title: `Shuffle ${shuffle.id}`,
    subtitle: [
      h(
        "span",
        { class: "muted" },
        stageLink(run, from.id, context),
        readers.map(({ id }, index) => [index === 0 ? " to " : ", ", stageLink(run, id, context)]),
      ),
      sourceLink(shuffle.place ?? reads[0]?.place ?? from.place, context),
    ],
    body: [
      h(
        "p",
        { class: "explanation" },
        ["This ", term("shuffle"), ` regroups the output of ${countOf(writer.taskCount, "task")}`],
        shuffle.partitions > 0 && [" into ", term("partition", countOf(shuffle.partitions, "partition"))],
        run.origin ? "." : ". On a cluster, these bytes would cross the network.",
        writer !== from && [
          " ",
          stageLink(run, writer.id, context),
          " had already written it, so it was only read again.",
        ],
        exchanges > 1 &&
          ` It is written once and read in ${formatCount(exchanges)} places, which a query's plan shows as ReusedExchange.`,
        skew && ` ${skew}`,
      ),
      figures(shuffleFigures(run, writer, shuffle)),
      h("div", { class: "shuffle-columns" }, matrixView(run, writer, context), keyTable(writer, context)),
    ],
  };
}

/** With adaptive execution, a shuffle is written in a job of its own, and read through a skipped stage of a later one. */
function readersOf({ stages }: Run, from: Stage, shuffle: ShuffleInfo): Stage[] {
  const all = [...stages.values()];
  const childrenOf = ({ id }: Stage): Stage[] => all.filter(({ parentIds }) => parentIds.includes(id));
  const writers = [from, ...all.filter((stage) => stage.shuffle?.id === shuffle.id)];
  return writers.map(childrenOf).find((children) => children.length > 0) ?? [];
}

function shuffleFigures(
  run: Run,
  { counters }: Stage,
  { partitioner, mapSideCombine }: ShuffleInfo,
): Figure[] {
  const { shuffleWriteBytes: bytes, shuffleWriteRecords: records } = counters;
  const combining = {
    label: "Map-side combine",
    value: mapSideCombine ? "Yes" : "No",
    note: mapSideCombine ? "a task merges its records of one key first" : "every record is written",
    hint: HINTS.mapSideCombine,
  };
  return [
    totalFigure(run, "shuffleWrite", counters),
    ...(records > 0 ? [{ label: "Mean record", value: formatBytes(Math.round(bytes / records)) }] : []),
    // Real Spark does not tell that a shuffle does not combine.
    ...(mapSideCombine || !run.origin ? [combining] : []),
    {
      label: "Partitioner",
      value: partitioner ? h("code", {}, partitioner) : "unknown",
      hint: HINTS.partitioner,
    },
  ];
}
