import type { BroadcastInfo } from "../../src/runs/events";
import { formatBytes, formatCount } from "../../src/runs/format";
import type { Run } from "../../src/runs/run";
import { broadcastUsers } from "../../src/runs/stages/storage";
import { figures } from "../dom/figures";
import { h } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { PageContext } from "../page-context";
import { term } from "../run/glossary";
import { sourceLink, stageLink } from "../run/part-links";
import { stageColumns, stageRowAttributes } from "../run/stage-columns";
import type { Detail } from "./detail";

export function broadcastDetail(run: Run, broadcast: BroadcastInfo, context: PageContext): Detail {
  const { id, name, bytes, records, sourceStageId } = broadcast;
  const users = broadcastUsers(run)
    .get(broadcast)!
    .map((stageId) => run.stages.get(stageId)!);
  const source = sourceStageId === undefined ? undefined : run.stages.get(sourceStageId);
  const { stage, description, status, duration } = stageColumns(run, context);
  return {
    title: `Broadcast ${id}`,
    subtitle: [
      h("span", { class: "muted" }, name),
      sourceLink(broadcast.place ?? source?.place ?? users[0]?.place, context),
    ],
    body: [
      h(
        "p",
        { class: "explanation" },
        ["The ", term("driver"), " sends this value whole to each ", term("executor"), ", once, "],
        [
          "so tasks can use it without a ",
          term("shuffle"),
          ". It has to fit in the memory of every executor.",
        ],
      ),
      figures([
        { label: "Size", value: formatBytes(bytes) },
        ...(records === undefined ? [] : [{ label: "Rows", value: formatCount(records) }]),
        { label: "Comes from", value: source ? stageLink(run, source.id, context) : "The driver" },
      ]),
      users.length === 0
        ? h("p", { class: "empty" }, "No stage is known to use it.")
        : pagedTable(
            {
              id: "broadcast-users",
              className: "listing",
              title: "Used by",
              columns: [stage, description, status, duration],
              rows: users,
              rowAttributes: stageRowAttributes(run, context),
              pageRows: 20,
            },
            context,
          ),
    ],
  };
}
