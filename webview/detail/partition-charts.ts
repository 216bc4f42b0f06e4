import type { TaskMetrics } from "../../src/runs/metrics";
import type { Stage } from "../../src/runs/run";
import { partitionSpan } from "../../src/runs/stages/shuffle-matrix";
import { latestTasks } from "../../src/runs/stages/stage-time";
import { partitionChart } from "../charts/partition-chart";
import type { Unit } from "../dom/columns";
import { type Content, h } from "../dom/markup";

type Measure = readonly [title: string, unit: Unit, of: (metrics: TaskMetrics) => number | undefined];

/** The records and bytes that go into each partition of a stage, and that come out. */
export function partitionCharts(stage: Stage): Content {
  const tasks = latestTasks(stage);
  const span = partitionSpan(stage);
  if (span < 2) return undefined;
  const lastId = stage.operators.at(-1)?.id;
  const out: Measure[] = stage.shuffle
    ? [
        ["Records shuffled", "count", ({ shuffleWriteRecords }) => shuffleWriteRecords],
        ["Bytes shuffled", "bytes", ({ shuffleWriteBytes }) => shuffleWriteBytes],
      ]
    : stage.counters.outputBytes > 0
      ? [
          ["Records saved", "count", ({ outputRecords }) => outputRecords],
          ["Bytes saved", "bytes", ({ outputBytes }) => outputBytes],
        ]
      : [
          [
            "Records produced",
            "count",
            ({ operators }) => operators.find(({ operatorId }) => operatorId === lastId)?.rows,
          ],
          ["Bytes sent to the driver", "bytes", ({ resultBytes }) => resultBytes],
        ];
  const measures: Measure[] = [
    ["Records read", "count", ({ inputRecords, shuffleReadRecords }) => inputRecords + shuffleReadRecords],
    ["Bytes read", "bytes", ({ inputBytes, shuffleReadBytes }) => inputBytes + shuffleReadBytes],
    ...out,
  ];
  const charts = measures.flatMap(([title, unit, of]) => {
    const values = Array<number | undefined>(span).fill(undefined);
    for (const { partition, metrics } of tasks) values[partition] = of(metrics);
    return values.some(Boolean) ? partitionChart(title, unit, values) : [];
  });
  return charts.length > 0 && [h("h3", {}, "By partition"), h("div", { class: "partition-charts" }, charts)];
}
