import { valueAt } from "../../../src/columnar/value";
import { resolveFiles } from "../../../src/formats";
import { detectTextFormat, TEXT_FORMATS } from "../../../src/formats/text-formats";
import { tempFile } from "../../support/temp-folder";

/** Runs the tasks here, but copies their items and results as a thread boundary would. */
export const inline = async (items, task) =>
  items.map((item) => structuredClone(task(structuredClone(item))));

export const newCounters = () => ({ filesRead: 0, inputBytes: 0, inputRecords: 0 });

const formatOf = (name) => TEXT_FORMATS.find((format) => format.name === name);

export async function openText(path, options = {}, parallel = inline, rangeBytes = undefined) {
  const files = resolveFiles(path);
  const format = formatOf(options.format) ?? detectTextFormat(files, options);
  return format.open({ path, files }, options, parallel, rangeBytes);
}

export function splitTable(table, partitions) {
  const files = new Set<string>(table.files.map(({ layout }) => layout.file.path));
  const { format } = table.info;
  const columns = [...table.schema.keys()];
  return formatOf(format)
    .split(table, { partitions, files, columns, predicates: [] })
    .map((part) => ({ ...part, format, columns }));
}

export function* readPart(part, columns, counters) {
  for (const { length, columns: vectors } of formatOf(part.format).read(
    structuredClone(part),
    columns,
    counters,
  ))
    yield { length, columns: vectors };
}

export function rowsOf(part, counters = newCounters(), columns = part.columns) {
  return [...readPart(part, columns, counters)].flatMap((batch) =>
    Array.from({ length: batch.length }, (_, row) => batch.columns.map((vector) => valueAt(vector, row))),
  );
}

export async function readPath(path, options = {}, { partitions = 2, rangeBytes = undefined } = {}) {
  const table = await openText(path, options, inline, rangeBytes);
  const counters = newCounters();
  return {
    table,
    counters,
    rows: splitTable(table, partitions).flatMap((part) => rowsOf(part, counters)),
    names: table.schema.map(({ name }) => name),
    types: table.schema.map(({ type }) => type),
    warnings: table.warnings.map(({ message, place }) => `${place.line ?? ""}: ${message}`),
  };
}

export const read = (content, options = {}, how = {}) => readPath(tempFile(content), options, how);

/** `line: message` of the error that the reading must end in. */
export const failureOf = (reading) =>
  reading.then(
    ({ rows }) => `no failure, but ${rows.length} rows`,
    ({ problem }) => `${problem.place?.line ?? ""}: ${problem.message}`,
  );

/** A parsed schema, from column names and their types. */
export const schemaOf = (types) =>
  Object.entries(types).map(([name, type]) => ({ name, type, nullable: true }));
