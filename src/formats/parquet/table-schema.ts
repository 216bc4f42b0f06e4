/** One schema for the files of a table, which may each have their own. Columns go by name. */
import type { Schema, StructField } from "../../columnar/types";
import { countOf } from "../../runs/format";
import { type Problem, ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { typeNamed } from "../given-type";
import type { OpenOptions } from "../table";
import type { Footer } from "./footer";
import { leavesOf } from "./layout";
import { leafTypeOf } from "./leaf-types";
import { mergeFields, placesIn, widening } from "./widening";

/** As in Spark, every column of a file may be null. */
export function tableSchema(footers: readonly Footer[], { schema, types = {} }: OpenOptions): Schema {
  const fields = schema ?? mergedFields(footers);
  const names = fields.map(({ name }) => name);
  const unknown = Object.keys(types).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new ShufflescopeError(
      `The types option names a column "${unknown}", and there is none. ${suggest(unknown, names)}`,
      { file: footers[0]!.file.path },
    );
  }
  const wanted = fields.map(({ name, type }) => ({
    name,
    type: Object.hasOwn(types, name) ? typeNamed(types[name]!) : type,
    nullable: true,
  }));
  for (const footer of footers) refuseLosses(footer, wanted);
  return wanted;
}

function mergedFields(footers: readonly Footer[]): readonly StructField[] {
  return footers.reduce<readonly StructField[]>((fields, { columns, file }) => {
    const merged = mergeFields(fields, columns);
    const conflict = merged.findIndex(({ type }) => !type);
    if (conflict === -1) return merged as StructField[];
    const { name, type } = fields[conflict]!;
    const here = columns[placesIn(columns, fields)[conflict]!]!.type;
    throw new ShufflescopeError(
      `The column "${name}" is ${here} here and ${type} in the files before it, and no type holds both. ` +
        "Read these files apart and cast, or give a schema without the column.",
      { file: file.path },
    );
  }, []);
}

function refuseLosses({ columns, file }: Footer, schema: Schema): void {
  placesIn(columns, schema).forEach((place, i) => {
    const [stored, { name, type }] = [columns[place]?.type ?? "void", schema[i]!];
    if (widening(stored, type)) return;
    throw new ShufflescopeError(
      `The column "${name}" is stored as ${stored}, and cannot be read as ${type}. Read it as it is, then cast it.`,
      { file: file.path },
    );
  });
}

export function schemaWarnings(
  footers: readonly Footer[],
  places: readonly (readonly number[])[],
  schema: Schema,
): Problem[] {
  return schema.flatMap(({ name }, column) => {
    const caveats = new Map<string, string>();
    const lacking = footers.filter((_, file) => places[file]![column] === -1);
    if (lacking[0])
      caveats.set(
        `is missing from ${countOf(lacking.length, "file")} of ${footers.length}, and is null there`,
        lacking[0].file.path,
      );
    footers.forEach(({ columns, file, hasHybridCalendar }, at) => {
      const stored = columns[places[at]![column]!];
      for (const { element } of stored ? leavesOf(stored.node) : []) {
        const leaf = leafTypeOf(element);
        const isDated = hasHybridCalendar && (leaf.type === "date" || leaf.type === "timestamp");
        const caveat = isDated
          ? "is on the calendar of Spark 2, so values before 1900 may be shifted"
          : leaf.caveat;
        if (caveat && !caveats.has(caveat)) caveats.set(caveat, file.path);
      }
    });
    return [...caveats].map(([caveat, file]) => ({
      message: `The column "${name}" ${caveat}.`,
      place: { file },
    }));
  });
}
