import type { KeyCount } from "../../src/runs/metrics";
import type { Stage } from "../../src/runs/run";
import { heaviestKeys } from "../../src/runs/stages/heaviest-keys";
import { latestTasks } from "../../src/runs/stages/stage-time";
import { figureColumn, shareColumn } from "../dom/columns";
import { shortened } from "../dom/data-table";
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
  const columns: Column<KeyCount>[] = [
    { title: "Key", cell: ({ key }) => h("code", {}, shortened(key, 32)), value: ({ key }) => key },
    figureColumn(
      "Records ≥",
      "count",
      (count) => count.rows,
      "At least this many: each task reports only its own heaviest keys.",
    ),
    shareColumn("Of the shuffle's records", (count) => count.rows / writer.counters.shuffleWriteRecords),
  ];
  return h("section", {}, pagedTable({ id: "keys", title: TITLE, columns, rows, pageRows: 10 }, context));
}
