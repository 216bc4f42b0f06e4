import { h, type Markup } from "../dom/markup";
import { iconButton } from "../toolkit";

/** Previous and next, around `text`. The ends wrap round, so that neither button is ever disabled under the focus. */
export function stepping(
  noun: string,
  text: string,
  at: number,
  count: number,
  go: (index: number) => void,
): Markup {
  return h(
    "span",
    { class: "stepping" },
    iconButton("previous", `Previous ${noun}`, () => go((at + count - 1) % count)),
    h("span", { role: "status" }, text),
    iconButton("next", `Next ${noun}`, () => go((at + 1) % count)),
  );
}
