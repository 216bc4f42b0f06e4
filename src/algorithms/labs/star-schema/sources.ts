/** The six tables of a shop's database, and where they are found. */
import { basename } from "node:path";
import { resolveFiles } from "../../../formats";
import type { Table } from "../../../formats/table";
import { ShufflescopeError } from "../../../runs/problem";
import type { DataFrame } from "../../../sql/api/data-frame";
import { col, lit } from "../../../sql/api/functions";
import type { Session } from "../../../sql/api/session";
import type { Inputs, InputSpec } from "../../algorithm";
import { type ColumnMapping, readCourseTable } from "../etl/course-table";

/** The first column of each is its id. A key is the hash of an id in its type, so the types are never inferred. */
export const SCHEMAS = {
  customers: { customer_id: "int", name: "string", email: "string", created_at: "timestamp" },
  brands: { brand_id: "int", brand_name: "string" },
  categories: { category_id: "int", category_name: "string" },
  products: {
    product_id: "int",
    product_name: "string",
    brand_id: "int",
    category_id: "int",
    price: "double",
  },
  orders: { order_id: "int", customer_id: "int", order_date: "timestamp" },
  items: { order_item_id: "int", order_id: "int", product_id: "int", quantity: "int", unit_price: "double" },
};

export type SourceName = keyof typeof SCHEMAS;
export type Sources = Readonly<Record<SourceName, { readonly rows: DataFrame; readonly table: Table }>>;

export const SOURCE_NAMES = Object.keys(SCHEMAS) as SourceName[];

export async function readSources(
  session: Session,
  inputs: Inputs,
  mapping: ColumnMapping | undefined,
): Promise<Sources> {
  const sources: Partial<Record<SourceName, Sources[SourceName]>> = {};
  for (const name of SOURCE_NAMES) {
    const input = inputs[name] ?? findIn(inputs.data!, name);
    sources[name] = await readCourseTable(session, input, SCHEMAS[name], mapping, `${name}.`);
  }
  return sources as Sources;
}

/** The one file whose name ends in the table's, such as `lab2_order_items.csv` for `items`. */
function findIn({ path, options }: InputSpec, name: SourceName): InputSpec {
  const ending = new RegExp(`(^|[^a-z])${name}(\\.[a-z0-9]+)*$`, "i");
  const [file, ...others] = resolveFiles(path).filter((file) => ending.test(basename(file)));
  if (file !== undefined && others.length === 0) return { path: file, options };
  const cause =
    file === undefined
      ? `No file here has a name such as ${name}.csv.`
      : `Both ${basename(file)} and ${basename(others[0]!)} could be the table ${name}.`;
  const advice = `data is a folder or a glob with one file for each of ${SOURCE_NAMES.join(", ")}. These can also be six inputs.`;
  throw new ShufflescopeError(`${cause} ${advice}`, { file: path });
}

/** A join on an id that two rows share would count a sale twice. */
export async function requireUniqueIds(sources: Sources): Promise<void> {
  const idOf = (name: SourceName): string => Object.keys(SCHEMAS[name])[0]!;
  const repeated = await SOURCE_NAMES.filter((name) => name !== "items")
    .map((name) =>
      sources[name].rows.select(lit(name).alias("source"), col(idOf(name)).cast("string").alias("id")),
    )
    .reduce((all, ids) => all.union(ids))
    .filter(col("id").isNotNull())
    .groupBy("source", "id")
    .count()
    .filter(col("count").gt(1))
    .orderBy("source", "id")
    .first();
  if (!repeated) return;
  const { source, id, count } = repeated as { source: SourceName; id: string; count: bigint };
  throw new ShufflescopeError(`${count} rows have the ${idOf(source)} ${id}, which must name one row.`, {
    file: sources[source].table.info.path,
  });
}
