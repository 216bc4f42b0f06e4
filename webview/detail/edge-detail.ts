import type { BroadcastInfo, ShuffleInfo } from "../../src/runs/events";
import { countOf, formatBytes, formatCount } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { describeSkew } from "../../src/runs/skew";
import { broadcastsUsedBy, shuffleWriter } from "../dag/graph";
import { properties } from "../dom/figures";
import { h } from "../dom/markup";
import type { Detail } from "./detail";

export function shuffleDetail(run: Run, from: Stage, shuffle: ShuffleInfo): Detail {
  const writer = shuffleWriter(run, from);
  const readers = [...run.stages.values()].filter(({ parentIds }) => parentIds.includes(from.id));
  const { shuffleWriteBytes: bytes, shuffleWriteRecords: records } = writer.counters;
  const reads = readers
    .flatMap(({ operators }) => operators)
    .filter(({ name, shuffleIds }) => name.endsWith("Exchange") && shuffleIds.includes(shuffle.id)).length;
  const skew = describeSkew(writer);
  const combining = shuffle.mapSideCombine
    ? "Yes: each task merges its records of one key before it writes them"
    : "No: the shuffle writes every record that it is given";
  return {
    title: `Shuffle ${shuffle.id}`,
    subtitle: h("span", { class: "muted" }, `Stage ${from.id} to ${stageNames(readers)}`),
    body: [
      h(
        "p",
        { class: "explanation" },
        `This shuffle regroups the output of ${countOf(writer.taskCount, "task")} into `,
        `${countOf(shuffle.partitions, "partition")}. On a cluster, these bytes would cross the network.`,
        writer !== from && ` Stage ${writer.id} had already written it, so it was only read again.`,
        reads > 1 &&
          ` It is written once and read in ${formatCount(reads)} places, which a query's plan shows as ReusedExchange.`,
      ),
      skew && h("p", { class: "explanation" }, skew),
      properties([
        ["Partitioner", h("code", {}, shuffle.partitioner)],
        ["Map-side combine", combining],
        ["Size", formatBytes(bytes)],
        ["Records", formatCount(records)],
        ["Mean record size", records > 0 ? formatBytes(Math.round(bytes / records)) : "–"],
      ]),
    ],
  };
}

export function broadcastDetail(run: Run, broadcast: BroadcastInfo): Detail {
  const { id, name, bytes, records, sourceStageId } = broadcast;
  const users = [...run.stages.values()].filter((stage) => broadcastsUsedBy(run, stage).includes(broadcast));
  return {
    title: `Broadcast ${id}`,
    subtitle: h("span", { class: "muted" }, name),
    body: [
      h(
        "p",
        { class: "explanation" },
        "The driver sends this value whole to each thread, once, so tasks can use it without a shuffle. ",
        "On a cluster, it has to fit in the memory of every executor.",
      ),
      properties([
        ["Size", formatBytes(bytes)],
        ...(records === undefined ? [] : [["Rows", formatCount(records)] as const]),
        ["Comes from", sourceStageId === undefined ? "The driver" : `The output of Stage ${sourceStageId}`],
        ["Used by", stageNames(users)],
      ]),
    ],
  };
}

function stageNames(stages: readonly Stage[]): string {
  return stages.map(({ id }) => `Stage ${id}`).join(", ");
}
