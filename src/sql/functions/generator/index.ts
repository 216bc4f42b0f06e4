/** Every function that makes any number of rows of one row, by name. */
import { type DataType, type Field, shapeOf } from "../../../columnar/types";
import type { Cell, NestedCell } from "../../../columnar/vector";
import type { Expression } from "../../expressions/expression";
import type { FunctionCall } from "../../logical-plan";
import { checked, settingOf, type Signed } from "../aggregate/signature";
import { membersOf, parseJson, printJson } from "../json/document";

/** A generator with its arguments. */
export interface RowMaker {
  readonly inputs: readonly Expression[];
  readonly fields: readonly Field[];
  /** Of the inputs of one row, a list with an item for each new row. */
  itemsOf(inputs: NestedCell): NestedCell | null;
  /** For each field, how to get it from an item and its position. */
  readonly getters: readonly Getter[];
}

type Getter = (item: Cell | null, position: number) => Cell | null;

export interface GeneratorFunction extends Signed {
  /** Whether a row of which it makes nothing stays, with nulls. */
  readonly outer?: boolean;
  /** Undefined when the arguments do not fit. */
  readonly bind: (args: readonly Expression[]) => RowMaker | undefined;
}

const field = (name: string, type: DataType, nullable = true): Field => ({ name, type, nullable });
const firstInput: RowMaker["itemsOf"] = ([list]) => list as NestedCell | null;

/** For items that are rows already, or null for a row of nulls. */
function ofRows(inputs: readonly Expression[], fields: readonly Field[], itemsOf = firstInput): RowMaker {
  return {
    inputs,
    fields,
    itemsOf,
    getters: fields.map((_, i) => (item) => (item as NestedCell | null)?.[i] ?? null),
  };
}

function explode(inputs: readonly Expression[]): RowMaker | undefined {
  const shape = shapeOf(inputs[0]!.type);
  if (shape.kind === "map")
    return ofRows(inputs, [field("key", shape.key, false), field("value", shape.value)]);
  if (shape.kind !== "array") return undefined;
  return { inputs, fields: [field("col", shape.element)], itemsOf: firstInput, getters: [(item) => item] };
}

function posexplode(inputs: readonly Expression[]): RowMaker | undefined {
  const plain = explode(inputs);
  return (
    plain && {
      ...plain,
      fields: [field("pos", "int", false), ...plain.fields],
      getters: [(_, position) => position, ...plain.getters],
    }
  );
}

function inline(inputs: readonly Expression[]): RowMaker | undefined {
  const shape = shapeOf(inputs[0]!.type);
  const element = shape.kind === "array" ? shapeOf(shape.element) : undefined;
  return element?.kind === "struct"
    ? ofRows(
        inputs,
        element.fields.map(({ name, type }) => field(name, type)),
      )
    : undefined;
}

function stack([count, ...values]: readonly Expression[]): RowMaker | undefined {
  const height = count!.type === "int" && settingOf(count!, "int");
  if (typeof height !== "number" || height < 1) return undefined;
  const width = Math.ceil(values.length / height);
  const fields = Array.from({ length: width }, (_, column) =>
    field(
      `col${column}`,
      values.find(({ type }, i) => i % width === column && type !== "void")?.type ?? "void",
    ),
  );
  if (values.some(({ type }, i) => type !== "void" && type !== fields[i % width]!.type)) return undefined;
  return ofRows(values, fields, (cells) =>
    Array.from({ length: height }, (_, row) => cells.slice(row * width, (row + 1) * width)),
  );
}

function jsonTuple(inputs: readonly Expression[]): RowMaker | undefined {
  if (inputs.some(({ type }) => type !== "string")) return undefined;
  const fields = inputs.slice(1).map((_, i) => field(`c${i}`, "string"));
  return ofRows(inputs, fields, ([text, ...keys]) => {
    const members = (typeof text === "string" && membersOf(parseJson(text, true))) || [];
    const values = keys.map(
      (key) => members.findLast(([name, value]) => name === key && value !== null)?.[1],
    );
    return [
      values.map((value) =>
        value === undefined ? null : typeof value === "string" ? value : printJson(value),
      ),
    ];
  });
}

function withOuter(name: string, definition: GeneratorFunction): [string, GeneratorFunction][] {
  const doc = `As \`${name}\`, but a row of nulls where that gives no row.`;
  return [
    [name, definition],
    [`${name}_outer`, { ...definition, doc, outer: true }],
  ];
}

export const GENERATOR_FUNCTIONS: ReadonlyMap<string, GeneratorFunction> = new Map([
  ...withOuter("explode", {
    takes: "an array or a map",
    doc: "A row for each element, as `col`, or for each entry, as `key` and `value`.",
    arity: [1, 1],
    bind: explode,
  }),
  ...withOuter("posexplode", {
    takes: "an array or a map",
    doc: "As `explode`, after a column `pos` that counts from 0.",
    arity: [1, 1],
    bind: posexplode,
  }),
  ...withOuter("inline", {
    takes: "an array of structs",
    doc: "A row for each struct, with a column for each field.",
    arity: [1, 1],
    bind: inline,
  }),
  [
    "stack",
    {
      takes: "a constant number of rows, and then their values, of one type for each column",
      doc: "Lays the values out in so many rows, padded with nulls.",
      arity: [2, Infinity],
      bind: stack,
    },
  ],
  [
    "json_tuple",
    {
      takes: "a JSON object as a string, and one or more names as strings",
      doc: "One row, with the text of each named field. All are null if the JSON is malformed.",
      arity: [2, Infinity],
      bind: jsonTuple,
    },
  ],
]);

export const GENERATOR_NAMES: readonly string[] = [...GENERATOR_FUNCTIONS.keys()];

export function rowMakerOf({ name, arguments: args }: FunctionCall): RowMaker {
  // Only EXCEPT ALL and INTERSECT ALL call this one. It repeats a row; an array of holes takes no room for that.
  if (name === "replicaterows") return ofRows(args, [], ([copies]) => new Array<null>(Number(copies)));
  const definition = GENERATOR_FUNCTIONS.get(name)!;
  return checked(name, definition, args, () => definition.bind(args));
}

export function generatorCall(
  name: string,
  args: readonly Expression[],
): FunctionCall & { readonly outer: boolean; readonly fields: readonly Field[] } {
  const { outer = false } = GENERATOR_FUNCTIONS.get(name)!;
  const { fields } = rowMakerOf({ name, arguments: args });
  return {
    name: name.replace(/_outer$/, ""),
    arguments: args,
    outer,
    fields: outer ? fields.map(({ name, type }) => field(name, type)) : fields,
  };
}
