import { countOf, formatBytes, formatCount } from "../../src/runs/format";
import type { Loop } from "../../src/runs/stages/loops";
import { knownTotal } from "../../src/runs/metrics";
import type { Run, Stage } from "../../src/runs/run";
import { sum } from "../../src/runs/statistics";
import type { Item } from "../diagram/item";
import { frame, pill, ring } from "../diagram/parts";
import type { Size } from "../diagram/shape";
import { fitText, textWidth } from "../diagram/text-fit";
import { type Content, h } from "../dom/markup";
import { LOOP_HEADER, STAGE } from "./geometry";
import type { LoopFrame } from "./graph-model";
import type { Scene } from "./look";

const { padding: PADDING } = STAGE;
/** An arrow that comes round, 14 pixels across. */
const LOOP_ICON = "M22.5 9.5a6 6 0 1 0 .9 5.5M23 5.5V10h-4.5";
const TITLE_LEFT = 30;

/** A click on a frame's title bar opens the loop, or folds it again. */
export function loopItems(scene: Scene, toggle: (loop: Loop, open: boolean) => void): Item[] {
  const frames = new Set(scene.graph.nodes.flatMap((node) => node.frame ?? []));
  return [...frames].map((own) => {
    const { id, loop, round } = own;
    const isOpen = round !== undefined;
    return {
      kind: "frame",
      id,
      header: isOpen ? LOOP_HEADER.open : LOOP_HEADER.folded,
      className: isOpen ? "loop-round" : "loop",
      attributes: { "aria-expanded": isOpen },
      label: () => `${titleOf(own)}. ${isOpen ? "Fold the loop" : "Open the loop"}`,
      place: loop.rounds[0]!.at(-1)!.place,
      activate: () => toggle(loop, !isOpen),
      matches: (query) => titleOf(own).toLowerCase().includes(query) && !/^\d+$/.test(query),
      draw: (size) => loopFrame(own, size, scene),
    };
  });
}

function titleOf({ loop: { rounds }, round }: LoopFrame): string {
  const count = formatCount(rounds.length);
  return round === undefined ? `Loop × ${count}` : `Round ${round + 1} of ${count}`;
}

function loopFrame(own: LoopFrame, size: Size, { run, measure }: Scene): Content {
  const { loop, round } = own;
  const isOpen = round !== undefined;
  const stages = isOpen ? loop.rounds[round]! : loop.rounds.flat();
  const values = stages.flatMap((stage) => measure.of(stage, run) ?? []);
  const header = isOpen ? LOOP_HEADER.open : LOOP_HEADER.folded;
  const action = isOpen ? "Fold" : "Open";
  const button = { x: size.width - PADDING - textWidth(action) - 12, y: 6 };
  return [
    h(
      "title",
      {},
      isOpen
        ? "Fold the loop"
        : "Stages that come again and again are drawn once, with their figures added up. Click to see each round.",
    ),
    frame(size, header),
    h("path", { class: "loop-icon", d: LOOP_ICON }),
    h("text", { class: "title", x: TITLE_LEFT, y: 18 }, titleOf(own)),
    values.length > 0 &&
      h("text", { class: "title end", x: button.x - 8, y: 18 }, measure.format(sum(values))),
    pill(action, button, "loop-button"),
    !isOpen &&
      h(
        "text",
        { class: "muted", x: PADDING, y: 36 },
        fitText(summaryOf(run, stages), size.width - 2 * PADDING),
      ),
    ring({ width: size.width, height: header }),
  ];
}

/** `iteration 1–50 · 100 stages · 3.2 MiB shuffled`. */
function summaryOf(run: Run, stages: readonly Stage[]): string {
  const [first, last] = [stages[0]!, stages.at(-1)!].map(({ jobId }) => run.jobs.get(jobId)?.phase);
  const lastNumber = /\d+$/.exec(last ?? "")?.[0];
  const bytes = sum(stages.map(({ counters }) => counters.shuffleWriteBytes));
  return [
    first !== last && lastNumber && /\d$/.test(first ?? "")
      ? `${first!}–${lastNumber}`
      : first === last && first,
    countOf(stages.length, "stage"),
    knownTotal(run, "shuffleWriteBytes") !== undefined && bytes > 0 && `${formatBytes(bytes)} shuffled`,
  ]
    .filter(Boolean)
    .join(" · ");
}
