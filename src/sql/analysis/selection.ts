import { ShufflescopeError } from "../../runs/problem";
import { type Attribute, passThrough, type Projection } from "../expressions/expression";
import { printExpression, printOrder } from "../expressions/print";
import { RANKING_FUNCTIONS } from "../functions/ranking";
import { type LogicalPlan, outputOf, project, type WindowCall, type WindowSpec } from "../logical-plan";
import { KeyColumns, named, type NewAttribute } from "./columns";
import { nameOf, resolve, type WindowSyntax } from "./resolve";
import type { ColumnSyntax } from "./syntax";

/** `select(columns)`: a Project, over one Window for each distinct window that the columns use. */
export function analyzeSelection(
  child: LogicalPlan,
  columns: readonly (ColumnSyntax | Attribute)[],
  newAttribute: NewAttribute,
): LogicalPlan {
  const input = outputOf(child);
  const keyColumns = new KeyColumns(newAttribute);
  const windows = new Map<string, WindowSpec & { calls: WindowCall[] }>();
  const keyFor = (syntax: ColumnSyntax): Attribute =>
    keyColumns.columnFor(resolve(syntax, input), `_w${keyColumns.computed.length}`);

  function extract(over: WindowSyntax, name: string): Attribute {
    const call = over.children[0]!;
    if (call.kind !== "call" || !RANKING_FUNCTIONS.has(call.name)) {
      const supported = [...RANKING_FUNCTIONS.keys()].join(", ");
      throw new ShufflescopeError(`${nameOf(call)} over a window is not supported. These are: ${supported}.`);
    }
    if (over.orderBy.length === 0)
      throw new ShufflescopeError(`${nameOf(call)} needs a window with orderBy().`);
    const partitionBy = over.partitionBy.map(keyFor);
    const orderBy = over.orderBy.map((order) =>
      order.kind === "order"
        ? {
            attribute: keyFor(order.children[0]!),
            descending: order.descending,
            nullsFirst: !order.descending,
          }
        : { attribute: keyFor(order), descending: false, nullsFirst: true },
    );
    const signature = JSON.stringify([partitionBy.map(printExpression), orderBy.map(printOrder)]);
    if (!windows.has(signature)) windows.set(signature, { partitionBy, orderBy, calls: [] });
    const output = newAttribute({ name, type: "int", nullable: false });
    windows.get(signature)!.calls.push({ output, name: call.name });
    return output;
  }

  const projections = columns.flatMap((column): Projection[] => {
    if (column.kind === "attribute") return [passThrough(column)];
    if (column.kind === "star") return input.map(passThrough);
    const whole = column.kind === "alias" ? column.children[0] : column;
    const resolved = resolve(column, input, {
      window: (over) => extract(over, nameOf(over === whole ? column : over)),
    });
    return [named(column, resolved, newAttribute)];
  });
  let plan = keyColumns.addTo(child);
  for (const window of windows.values()) plan = { kind: "window", ...window, children: [plan] };
  return project(plan, projections);
}
