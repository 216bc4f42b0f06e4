import type { Place, Problem } from "../../src/runs/problem";
import { placeLabel } from "../run/wording";
import { icon } from "./icons";
import { h, type Markup } from "./markup";
import "./notice.css";

export type NoticeKind = "problem" | "loss" | "warning";

/** Either page can ask the editor to open a place. */
export interface Opener {
  readonly post: (message: { readonly type: "open"; readonly place: Place }) => void;
}

export function notice(kind: NoticeKind, { message, place }: Problem, opener: Opener): Markup {
  return h(
    "div",
    { class: `notice ${kind}`, role: kind === "problem" && "alert" },
    icon(kind === "problem" ? "failed" : "warning"),
    h("p", {}, place && [placeLink(place, opener), ": "], message),
  );
}

/** Opens a place in the editor. It reads `file:line:column`, with the folders left to the tooltip. */
export function placeLink(place: Place, { post }: Opener): Markup {
  return h(
    "button",
    { class: "link", title: place.file, on: { click: () => post({ type: "open", place }) } },
    placeLabel(place),
  );
}
