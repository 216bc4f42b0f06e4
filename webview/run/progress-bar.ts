import { meter } from "../dom/figures";
import { h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { button } from "../toolkit";

/** How far the whole experiment has come, while it runs. It sits above the page, so Cancel never moves. */
export function progressBar({ state, post }: PageContext): Markup | undefined {
  if (!state.progress) return undefined;
  const { done, total, text } = state.progress;
  return h(
    "div",
    { class: "progress" },
    h(
      "div",
      { role: "progressbar", "aria-label": text, "aria-valuenow": done, "aria-valuemax": total },
      h("p", {}, h("span", {}, text), total > 0 && h("span", { class: "muted" }, `${done} of ${total} done`)),
      meter(total === 0 ? 0 : done / total),
    ),
    button("Cancel", () => post({ type: "cancel" })),
  );
}
