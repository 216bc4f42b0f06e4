import type { KeyCount } from "../../src/runs/metrics";
import type { Stage } from "../../src/runs/run";
import { heaviestKeys } from "../../src/runs/heaviest-keys";
import { formatShare } from "../../src/runs/stage-explanation";
import { latestTasks } from "../../src/runs/stage-time";
import { figureColumn } from "../dom/columns";
import { shortened } from "../dom/data-table";
import { meter } from "../dom/figures";
import { type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";

const TITLE = "Heaviest keys";

export function keyTable(writer: Stage, context: PageContext): Content {
  const rows = heaviestKeys(writer, 10).filter(({ rows }) => rows > 1);
  if (rows.length === 0) {
    const wereCounted =
      writer.status === "succeeded" && latestTasks(writer).some(({ metrics }) => metrics.shuffleBlocks);
    return (
      wereCounted && h("section", {}, h("h3", {}, TITLE), h("p", { class: "muted" }, "No key stands out."))
    );
  }
  const share = (count: KeyCount): number => count.rows / writer.counters.shuffleWriteRecords;
  const columns: Column<KeyCount>[] = [
    { title: "Key", cell: ({ key }) => h("code", {}, shortened(key, 40)), value: ({ key }) => key },
    figureColumn(
      "Records ≥",
      "count",
      (count) => count.rows,
      "At least this many: each task reports only its own heaviest keys.",
    ),
    {
      title: "Share",
      hint: "Of the shuffle's records",
      numeric: true,
      cell: (count) => [formatShare(share(count)), meter(share(count))],
      value: share,
    },
  ];
  return h("section", {}, pagedTable({ id: "keys", title: TITLE, columns, rows, pageRows: 10 }, context));
}
