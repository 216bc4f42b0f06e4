import type { GridRow } from "../../protocol/panel-messages";
import type { Problem } from "../../runs/problem";
import type { RunGroup } from "../model/run-group";

/** A row of the Runs view. */
export type RunNode =
  | { readonly kind: "group"; readonly group: RunGroup }
  | { readonly kind: "run"; readonly group: RunGroup; readonly row: GridRow }
  | { readonly kind: "damaged"; readonly problem: Problem };

/** The runs that a command's arguments name: run ids, or a clicked row and then the selection that holds it. */
export function runIdsOf(args: readonly unknown[]): string[] {
  const named: readonly unknown[] = Array.isArray(args[1]) ? args[1] : args;
  return [...new Set(named.flatMap(idsOf))];
}

function idsOf(argument: unknown): string[] {
  if (typeof argument === "string") return [argument];
  const node = argument as RunNode | undefined;
  if (node?.kind === "run") return [node.row.id];
  return node?.kind === "group" ? node.group.rows.map(({ id }) => id) : [];
}
