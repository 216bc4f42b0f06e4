import { valueAt } from "../../../src/columnar/value";
import { openCsv, readPart, splitTable } from "../../../src/formats";
import { tempFile } from "../../support/temp-folder";

/** Runs the tasks here, but copies their items and results as a thread boundary would. */
export const inline = async (items, task) =>
  items.map((item) => structuredClone(task(structuredClone(item))));

export const newCounters = () => ({ filesRead: 0, inputBytes: 0, inputRecords: 0 });

export function rowsOf(part, counters = newCounters(), columns = part.columns.map((_, index) => index)) {
  return [...readPart(structuredClone(part), columns, counters)].flatMap((batch) =>
    Array.from({ length: batch.length }, (_, row) => batch.columns.map((vector) => valueAt(vector, row))),
  );
}

export async function readPath(path, options = {}, { partitions = 2, rangeBytes = undefined } = {}) {
  const table = await openCsv(path, options, inline, rangeBytes);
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
