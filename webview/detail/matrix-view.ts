/** A shuffle's blocks as a heat map: a row for each map task, a column for each partition that it feeds. */
import { countOf, formatBytes, formatCount } from "../../src/runs/format";
import type { Run, Stage } from "../../src/runs/run";
import { type Bin, type Block, shuffleMatrix } from "../../src/runs/stages/shuffle-matrix";
import { sum } from "../../src/runs/statistics";
import { partitionChart } from "../charts/partition-chart";
import { type Content, h, type Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS, term } from "../run/glossary";
import "./matrix.css";

const [MOST_ROWS, MOST_COLUMNS] = [16, 32];
/** With more columns than this, a cell has room only for its shade. */
const MOST_WRITTEN = 8;
/** In percent. Figures stay readable on the lighter one in every theme. */
const [WRITTEN_TINT, BARE_TINT] = [45, 100];
/** Tells a small block from an empty one. */
const FAINTEST = 8;

interface Row {
  /** Absent in the row of totals. */
  readonly maps?: Bin;
  readonly blocks: readonly Block[];
}

export function matrixView(run: Run, writer: Stage, context: PageContext): Markup {
  const isWritten = (writer.shuffle?.partitions ?? 0) <= MOST_WRITTEN;
  const matrix = shuffleMatrix(writer, isWritten ? MOST_WRITTEN : MOST_ROWS, MOST_COLUMNS);
  if (!matrix) {
    const reason = run.origin
      ? "Spark does not report how much each task sent to each partition."
      : writer.succeededTasks === 0
        ? "No task has written to this shuffle."
        : "How much each task sent to each partition was not recorded: the shuffle is too wide, or the run is an old one.";
    return h("section", {}, h("p", { class: "empty" }, reason));
  }
  const { maps, reducers, cells, received } = matrix;
  const totals = reducers.map((_, column) => total(cells.map((row) => row[column]!)));
  const rows: Row[] = [...cells.map((blocks, index) => ({ maps: maps[index], blocks })), { blocks: totals }];
  const [largest, largestTotal] = [cells.flat(), totals].map((blocks) =>
    Math.max(1, ...blocks.map(({ bytes }) => bytes)),
  );
  const blockColumn = (bin: Bin, index: number): Column<Row> => ({
    title: binLabel(bin),
    hint: HINTS.reducePartition,
    numeric: true,
    unit: "bytes",
    value: ({ blocks }) => blocks[index]!.bytes,
    cell: ({ maps: from, blocks }) => {
      const block = blocks[index]!;
      const share = block.bytes / (from ? largest! : largestTotal!);
      const tint = share === 0 ? 0 : FAINTEST + share * ((isWritten ? WRITTEN_TINT : BARE_TINT) - FAINTEST);
      const route = `${from ? `Task ${binLabel(from)}` : "All tasks"} to partition ${binLabel(bin)}`;
      const title = `${route}: ${formatBytes(block.bytes)}, ${countOf(block.records, "record")}`;
      const text = h("span", { class: !isWritten && "screen-reader-only" }, written(block, isWritten));
      return h("div", { class: "block", title, style: { "--tint": `${tint}%` } }, text);
    },
  });
  const columns: Column<Row>[] = [
    {
      title: "Task",
      hint: HINTS.mapTask,
      heading: true,
      cell: ({ maps: from }) => (from ? binLabel(from) : "Total"),
    },
    ...reducers.map(blockColumn),
    {
      title: "Total",
      numeric: true,
      unit: "bytes",
      value: ({ blocks }) => total(blocks).bytes,
      cell: ({ blocks }) => written(total(blocks), isWritten),
    },
  ];
  const className = isWritten ? "matrix" : "matrix bare";
  const isBinned = [maps, reducers].some(([bin]) => bin!.last > 0);
  return h(
    "section",
    { class: isWritten ? "matrix-view" : "matrix-view wide" },
    pagedTable(
      {
        id: "shuffle-matrix",
        className,
        title: "From task to partition",
        columns,
        rows,
        fixedOrder: true,
      },
      context,
    ),
    h(
      "p",
      { class: "note" },
      [
        "A row is a ",
        term("mapTask", "map task"),
        " and a column a ",
        term("reducePartition", "reduce partition"),
        ". ",
      ],
      isBinned && "A range adds up its members. ",
      ["A stronger shade is more bytes, so one strong column is ", term("skew"), "."],
    ),
    !isWritten &&
      h(
        "div",
        { class: "partition-charts" },
        partitionChart(
          "Records received",
          "count",
          received.map(({ records }) => records),
        ),
        partitionChart(
          "Bytes received",
          "bytes",
          received.map(({ bytes }) => bytes),
        ),
      ),
  );
}

function written({ bytes, records }: Block, withRecords: boolean): Content {
  return [formatBytes(bytes), withRecords && h("div", { class: "records" }, `${formatCount(records)} rec.`)];
}

function total(blocks: readonly Block[]): Block {
  return { bytes: sum(blocks.map(({ bytes }) => bytes)), records: sum(blocks.map(({ records }) => records)) };
}

function binLabel({ first, last }: Bin): string {
  return first === last ? String(first) : `${first}–${last}`;
}
