import type { JoinStrategy, LogicalPlan } from "../logical-plan";
import { fold, withChildren } from "../tree";

/** Remembers which plans are tables with a name, for the hints that name them. */
export class NamedPlans {
  private readonly names = new Map<LogicalPlan, string>();

  add(plan: LogicalPlan, name: string): void {
    this.names.set(plan, name.toLowerCase());
  }

  /** It does not look inside a named table. `unmatched` are the names that it did not find. */
  hinted(
    root: LogicalPlan,
    strategy: JoinStrategy,
    tables: readonly string[],
  ): { plan: LogicalPlan; unmatched: string[] } {
    const wanted = new Set(tables.map((name) => name.toLowerCase()));
    const found = new Set<string>();
    const plan = fold<LogicalPlan, LogicalPlan>(
      root,
      (node, children) => {
        const name = this.names.get(node);
        if (name === undefined) return withChildren(node, children);
        if (!wanted.has(name)) return node;
        found.add(name);
        return { kind: "hint", strategy, children: [node] };
      },
      (node) => (this.names.has(node) ? [] : node.children),
    );
    return { plan, unmatched: tables.filter((name) => !found.has(name.toLowerCase())) };
  }
}
