import { arrayType, type DataType, isIntegral, shapeOf, type StructField } from "../../columnar/types";
import { suggest } from "../../runs/suggestion";
import { sqlError } from "../errors";
import { type Call, type Expression, literal } from "../expressions/expression";
import { columnName } from "../expressions/print";
import { implicitCast } from "./coercion";

/** `container[key]` or `container.key`: a field, that field of each element, an element from 0, or a map's value. */
export function subscript(container: Expression, key: Expression): Expression {
  const part = (name: string, type: DataType, by: Expression | undefined): Call => {
    if (by) return { kind: "call", name, type, nullable: true, children: [container, by] };
    throw sqlError(
      "DATATYPE_MISMATCH",
      `${describe(container)}, which has no ${key.type.toUpperCase()} keys.`,
    );
  };
  const shape = shapeOf(container.type);
  const name = key.kind === "literal" && typeof key.value === "string" ? key.value : undefined;
  switch (shape.kind) {
    case "struct": {
      if (name === undefined)
        throw sqlError(
          "INVALID_EXTRACT_FIELD_TYPE",
          `${describe(container)}, so its key must be a field's name.`,
        );
      const at = positionOf(name, shape.fields, container);
      return part("struct_field", shape.fields[at]!.type, literal(at, "int"));
    }
    case "array": {
      const element = shapeOf(shape.element);
      if (element.kind !== "struct" || name === undefined) {
        const isIndex = isIntegral(key.type) || key.type === "void" || key.type === "string";
        return part(
          "array_item",
          shape.element,
          isIndex ? implicitCast(key, isIntegral(key.type) ? key.type : "int") : undefined,
        );
      }
      const at = positionOf(name, element.fields, container);
      return part("field_of_each", arrayType(element.fields[at]!.type), literal(at, "int"));
    }
    case "map":
      return part("map_value", shape.value, implicitCast(key, shape.key));
    default:
      throw sqlError("INVALID_EXTRACT_BASE_FIELD_TYPE", `${describe(container)}, which has no parts.`);
  }
}

const describe = (container: Expression): string =>
  `${columnName(container)} is ${container.type.toUpperCase()}`;

function positionOf(name: string, fields: readonly StructField[], container: Expression): number {
  const names = fields.map((field) => field.name);
  const matches = names.flatMap((other, at) => (other.toLowerCase() === name.toLowerCase() ? [at] : []));
  if (matches.length === 1) return matches[0]!;
  const owner = columnName(container);
  throw matches.length === 0
    ? sqlError("FIELD_NOT_FOUND", `${owner} has no field "${name}". ${suggest(name, names)}`)
    : sqlError("AMBIGUOUS_REFERENCE_TO_FIELDS", `${owner} has ${matches.length} fields named "${name}".`);
}
