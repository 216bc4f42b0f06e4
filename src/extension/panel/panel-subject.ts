import type { PanelState } from "../../protocol/panel-messages";
import type { Launch } from "../model/launch";
import type { RunCatalogue } from "../model/run-catalogue";
import { apiPair } from "../model/run-group";

export type Shown = PanelState["shown"];

/** What the panel is about: a planned launch, which it follows, or runs that the user picked. */
export type Subject =
  | { readonly kind: "following"; readonly launch: Launch }
  | { readonly kind: "picked"; readonly shown: Shown };

export function shownRuns(subject: Subject, catalogue: RunCatalogue): Shown {
  const wanted = subject.kind === "picked" ? subject.shown : followedRuns(subject.launch);
  // Half a comparison is still worth showing when the other run was deleted or never started.
  return asShown(wanted.filter((id) => catalogue.find(id))) ?? wanted;
}

/** Checks a value that the page has saved, perhaps under another version of the extension. */
export function asShown(value: unknown): Shown | undefined {
  if (!Array.isArray(value) || !value.every((id) => typeof id === "string")) return undefined;
  const [left, right] = value;
  if (left === undefined) return undefined;
  return right === undefined ? [left] : [left, right];
}

function followedRuns({ rows, order, ending, current }: Launch): Shown {
  const running: Shown = [current?.runId ?? rows[0]!.id];
  if (order.compareApis) return asShown(rows.map(({ id }) => id)) ?? running;
  return (ending?.status === "succeeded" && apiPair({ rows })) || running;
}
