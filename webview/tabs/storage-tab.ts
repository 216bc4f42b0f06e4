import type { BroadcastInfo, CachedBlock } from "../../src/runs/events";
import { executorLabel } from "../../src/runs/stages/executor-work";
import type { Run } from "../../src/runs/run";
import { sum } from "../../src/runs/statistics";
import { broadcastUsers, type CacheUse, cacheUses } from "../../src/runs/stages/storage";
import { figureColumn, textColumn, withValues } from "../dom/columns";
import { shortened } from "../dom/data-table";
import { type Attributes, type Content, h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { HINTS, term } from "../run/glossary";
import { isSelected, partLink, sourceLink, stageLink, stageLinks } from "../run/part-links";
import { isKnown } from "../run/totals";

const PAGE_ROWS = 20;

export function storageTab(run: Run, context: PageContext): Content {
  const caches = cacheUses(run);
  const noCache =
    run.origin === "connect"
      ? ["Spark Connect does not report what is ", term("cache", "cached"), "."]
      : ["Nothing was ", term("cache", "cached"), "."];
  const noBroadcast = isKnown(run, "broadcastBytes")
    ? ["Nothing was ", term("broadcast"), "."]
    : ["Spark did not report what was ", term("broadcast"), "."];
  const none = (title: string, words: Content): Content => [
    h("h3", {}, title),
    h("p", { class: "muted" }, words),
  ];
  return [
    h("section", {}, caches.length > 0 ? cacheTable(run, caches, context) : none("Caches", noCache)),
    run.origin &&
      caches.some(({ blocks }) => blocks.length === 0) &&
      h(
        "p",
        { class: "note" },
        "Spark logs a cache's partitions only when ",
        h("code", {}, "spark.eventLog.logBlockUpdates.enabled"),
        " is true.",
      ),
    h(
      "section",
      {},
      run.broadcasts.size > 0 ? broadcastTable(run, context) : none("Broadcasts", noBroadcast),
    ),
    blockTable(run, caches, context),
  ];
}

function cacheName({ id, operator }: CacheUse): string {
  return `${operator?.name ?? "RDD"} [${id}]`;
}

function cacheTable(run: Run, rows: readonly CacheUse[], context: PageContext): Content {
  const size =
    (name: "memoryBytes" | "diskBytes") =>
    ({ blocks }: CacheUse) =>
      blocks.length > 0 ? sum(blocks.map((block) => block[name])) : undefined;
  const columns: Column<CacheUse>[] = [
    {
      title: "Cache",
      hint: HINTS.cache,
      cell: (cache) =>
        h(
          "div",
          { class: "prose" },
          [cacheName(cache), " ", sourceLink(cache.operator?.place, context)],
          cache.operator?.detail && h("div", { class: "note" }, shortened(cache.operator.detail, 80)),
        ),
      value: cacheName,
    },
    textColumn(
      "State",
      ({ freed, blocks }) => (freed ? "Freed" : blocks.length > 0 ? "Kept" : "Marked"),
      "Marked: it is to be cached, but no partition of it is known to be held. Freed: its sizes are those that it had.",
    ),
    figureColumn("Partitions", "count", ({ blocks }) => blocks.length || undefined, HINTS.partition),
    figureColumn("In memory", "bytes", size("memoryBytes")),
    figureColumn("On disk", "bytes", size("diskBytes")),
    ...(run.origin ? [] : [figureColumn<CacheUse>("Hits", "count", ({ hits }) => hits, HINTS.cacheHit)]),
    {
      title: "Stages",
      cell: ({ stageIds }) => stageLinks(run, stageIds, context, 3),
      value: ({ stageIds }) => stageIds,
    },
  ];
  return pagedTable(
    { id: "caches", className: "listing", title: "Caches", columns, rows, pageRows: PAGE_ROWS },
    context,
  );
}

function blockTable(run: Run, caches: readonly CacheUse[], context: PageContext): Content {
  type Row = CachedBlock & { readonly cache: string };
  const rows = caches.flatMap((cache) =>
    cache.blocks
      .map((block): Row => ({ ...block, cache: cacheName(cache) }))
      .sort((a, b) => a.partition - b.partition),
  );
  if (rows.length === 0) return undefined;
  const columns: Column<Row>[] = [
    textColumn("Cache", ({ cache }) => cache),
    figureColumn("Partition", "count", ({ partition }) => partition, HINTS.partition),
    textColumn("Executor", ({ executor }) => executorLabel(run, executor), HINTS.executor),
    figureColumn("In memory", "bytes", ({ memoryBytes }) => memoryBytes),
    figureColumn("On disk", "bytes", ({ diskBytes }) => diskBytes),
  ];
  return pagedTable(
    {
      id: "cached-partitions",
      className: "listing narrow",
      title: "Cached partitions",
      columns,
      rows,
      pageRows: PAGE_ROWS,
    },
    context,
  );
}

function broadcastTable(run: Run, context: PageContext): Content {
  const users = broadcastUsers(run);
  const rows = [...users.keys()];
  const columns: Column<BroadcastInfo>[] = [
    {
      title: "Broadcast",
      hint: HINTS.broadcast,
      cell: ({ id }) => partLink(run, { kind: "broadcast", id }, `Broadcast ${id}`, context),
      value: ({ id }) => id,
    },
    { title: "Name", cell: ({ name }) => h("div", { class: "prose" }, name), value: ({ name }) => name },
    figureColumn("Size", "bytes", ({ bytes }) => bytes),
    ...withValues([figureColumn<BroadcastInfo>("Rows", "count", ({ records }) => records)], rows),
    {
      title: "Comes from",
      cell: ({ sourceStageId: id }) =>
        id !== undefined && run.stages.has(id) ? stageLink(run, id, context) : term("driver", "Driver"),
      value: ({ sourceStageId }) => sourceStageId ?? "driver",
    },
    {
      title: "Used by stages",
      cell: (row) => stageLinks(run, users.get(row)!, context, 3),
      value: (row) => users.get(row),
    },
  ];
  const rowAttributes = ({ id }: BroadcastInfo): Attributes => ({
    "aria-current": isSelected(run, { kind: "broadcast", id }, context) && "true",
  });
  return pagedTable(
    {
      id: "broadcasts",
      className: "listing",
      title: "Broadcasts",
      columns,
      rows,
      rowAttributes,
      pageRows: PAGE_ROWS,
    },
    context,
  );
}
