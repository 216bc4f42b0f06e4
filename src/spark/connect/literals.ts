/** Constants as Spark Connect expressions. They travel as values, so none is ever read as SQL. */
import { formatterOf } from "../../columnar/text";
import { type DataType, shapeOf } from "../../columnar/types";
import type { Cell, NestedCell } from "../../columnar/vector";
import type { Message } from "./wire/messages";

export const call = (name: string, ...inputs: Message[]): Message => ({ call: { name, inputs } });
export const cast = (input: Message, type: DataType): Message => ({ cast: { input, type } });
export const alias = (input: Message, name: string): Message => ({ alias: { input, names: [name] } });
export const quoted = (name: string): string => `\`${name.replaceAll("`", "``")}\``;
export const named = (name: string): Message => ({ name: { text: quoted(name) } });
export const text = (string: string): Message => ({ literal: { string } });

export const NULL = { null: { void: {} } };

export function literal(type: DataType, cell: Cell | null | undefined): Message {
  if (cell === null || cell === undefined)
    return type === "void" ? { literal: NULL } : cast({ literal: NULL }, type);
  const [shape, parts] = [shapeOf(type), cell as NestedCell];
  const built = (name: string, inputs: Message[]): Message =>
    inputs.length > 0 || type.includes("<void") ? { call: { name, inputs } } : cast(call(name), type);
  switch (shape.kind) {
    case "array":
      return built(
        "array",
        parts.map((part) => literal(shape.element, part)),
      );
    case "map":
      return built(
        "map",
        (parts as NestedCell[]).flatMap(([key, value]) => [
          literal(shape.key, key),
          literal(shape.value, value),
        ]),
      );
    case "struct":
      return built(
        "named_struct",
        shape.fields.flatMap(({ name, type }, i) => [text(name), literal(type, parts[i])]),
      );
    case "decimal":
      return { literal: { decimal: { ...shape, value: formatterOf(type)(cell) } } };
    case "yearMonth":
    case "dayTime":
      return cast({ literal: { [shape.kind]: (cell as number | bigint).toString() } }, type);
    default:
      return { literal: { [shape.kind]: typeof cell === "bigint" ? String(cell) : cell } };
  }
}
