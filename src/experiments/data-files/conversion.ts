import { basename } from "node:path";
import type { Algorithm } from "../../algorithms/algorithm";
import { ENGINE_PARAMETERS } from "../../algorithms";
import { countOf } from "../../runs/format";
import { tableOf } from "../../sql/api/reader";

/** Writing a dataset as Parquet, in the form of an algorithm, so that it is a run like any other. */
export function conversionTo(target: string, overwrite: boolean): Algorithm {
  return {
    ...{ name: "convert", title: "Convert to Parquet", description: target, inputForms: [["data"]] },
    parameters: ENGINE_PARAMETERS,
    async run(session, { data }) {
      const frame = session.read.load(data!.path, data!.options);
      const { rowCount } = await tableOf(frame);
      await frame.write.mode(overwrite ? "overwrite" : "errorifexists").parquet(target);
      return {
        result: { path: target, rows: rowCount },
        headline: `${countOf(rowCount, "row")} written to ${basename(target)}`,
      };
    },
  };
}
