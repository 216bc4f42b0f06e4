import type { Conclusion } from "../../../runs/events";
import type { Run } from "../../../runs/run";
import { BYTES_READ, conclusionFrom, contrast, type Naming } from "../conclusion";
import { rerunWithoutPruning } from "../pruning";

const formatOf: Naming = ({ params, inputs }) =>
  params.format === "parquet" ? "Parquet" : (inputs[0]?.format ?? "csv").toUpperCase();

const columnsOf: Naming = ({ params }) => {
  const columns = params.select === "all" ? "all columns" : "the needed ones";
  return params.api === "rdd" ? `${columns} as an RDD` : columns;
};

const name: Naming = (run) => `${columnsOf(run)} on ${formatOf(run)}`;

export function concludeProjection(runs: readonly Run[]): Conclusion | undefined {
  const byFormat = [...new Set(runs.map(formatOf))].map((format) => {
    const alike = runs.filter((run) => formatOf(run) === format);
    const clause = contrast(alike, columnsOf, BYTES_READ);
    return clause && `on ${format}, ${clause}`;
  });
  const clauses = byFormat.some(Boolean) ? byFormat : [contrast(runs, name, BYTES_READ)];
  return runs[0]!.inputs[0]?.columns.length === 2
    ? conclusionFrom(runs, name, [...clauses, "the table has no other column, so there is none to leave out"])
    : conclusionFrom(runs, name, clauses, rerunWithoutPruning(runs, name));
}
