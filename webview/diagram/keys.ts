import { handleOf, type Item } from "./item";
import { type Arrow, isArrow } from "./navigation";
import type { Box, Layout } from "./shape";

export const KEYS_IN_WORDS =
  "Arrow keys follow the edges. Enter opens the detail, S the source. Plus, minus and 0 zoom, and slash finds.";

const COMMANDS = {
  Enter: "activate",
  " ": "activate",
  s: "source",
  S: "source",
  "+": "zoomIn",
  "=": "zoomIn",
  "-": "zoomOut",
  "0": "fit",
  "/": "find",
} as const;

export type KeyActions = Record<(typeof COMMANDS)[keyof typeof COMMANDS], () => void> & {
  readonly move: (arrow: Arrow) => void;
};

/** Keys with a modifier are the editor's. */
export function handleKey(event: KeyboardEvent, actions: KeyActions): void {
  const { key, altKey, ctrlKey, metaKey } = event;
  if (altKey || ctrlKey || metaKey) return;
  if (isArrow(key)) actions.move(key);
  else if (Object.hasOwn(COMMANDS, key)) actions[COMMANDS[key as keyof typeof COMMANDS]]();
  else return;
  event.preventDefault();
}

/** All that can take the focus, with its place. */
export function stopsOf(items: readonly Item[], layout: Layout): Map<string, Box> {
  const stops = new Map<string, Box>();
  for (const item of items) {
    const handle = (item.kind !== "edge" || item.activate) && handleOf(item, layout);
    if (handle) stops.set(item.id, handle);
  }
  return stops;
}
