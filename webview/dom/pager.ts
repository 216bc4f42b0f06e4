import { describePage } from "../../src/runs/answers/result-table";
import { iconButton } from "../toolkit";
import { h, type Markup } from "./markup";
import "./pager.css";

export interface Paging {
  /** How many rows come before the page. */
  readonly offset: number;
  readonly total: number;
  readonly pageRows: number;
}

export function pager({ offset, total, pageRows }: Paging, turnTo: (offset: number) => void): Markup {
  const last = Math.max(Math.ceil(total / pageRows) - 1, 0) * pageRows;
  const turn = (icon: "first" | "previous" | "next" | "last", label: string, to: number): Markup =>
    iconButton(icon, label, () => turnTo(to), { disabled: to === offset });
  const shown = Math.max(Math.min(pageRows, total - offset), 0);
  return h(
    "div",
    { class: "pager" },
    last > 0 && [
      turn("first", "First page", 0),
      turn("previous", "Previous page", Math.max(offset - pageRows, 0)),
      turn("next", "Next page", Math.min(offset + pageRows, last)),
      turn("last", "Last page", last),
    ],
    h("span", { class: "muted", role: "status" }, describePage(offset, shown, total)),
  );
}
