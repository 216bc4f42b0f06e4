import { join } from "node:path";
import { isClusterPath } from "../../../protocol/backend";
import type { DataFrame } from "../../../sql/api/data-frame";
import { tableOf } from "../../../sql/api/reader";
import type { Session } from "../../../sql/api/session";

export interface Step {
  /** The table that it writes. */
  readonly step: string;
  readonly rowsIn: number;
  readonly rowsOut: number;
}

/** A table that later steps can read. */
export interface Stored {
  readonly rows: DataFrame;
  readonly rowCount: number;
}

/** The Parquet tables of a pipeline, in one folder, with the rows that went in and out of each step. */
export class Warehouse<Name extends string> {
  readonly steps: Step[] = [];

  /** Before the first run, the experiment has checked that nothing of the user's is where the tables go. */
  constructor(
    private readonly session: Session,
    readonly folder: string,
  ) {}

  /** Writes a table and opens it anew, so its rows are counted in the files' own footers, with no job. */
  step(
    name: Name,
    rowsIn: number,
    rows: () => DataFrame | Promise<DataFrame>,
    partitionBy: readonly string[] = [],
  ): Promise<Stored> {
    return this.session.phase(name, async () => {
      const path = isClusterPath(this.folder)
        ? `${this.folder.replace(/\/$/, "")}/${name}`
        : join(this.folder, name);
      const frame = await rows();
      await frame.write.mode("overwrite").partitionBy(partitionBy).parquet(path);
      const written = this.session.read.parquet(path);
      const stored = await tableOf(written).then(
        ({ rowCount }) => ({ rows: written, rowCount }),
        async (error: unknown) => {
          // As in Spark, a partitioned table with no rows has no file to open.
          if (await frame.isEmpty()) return { rows: frame, rowCount: 0 };
          throw error;
        },
      );
      this.steps.push({ step: name, rowsIn, rowsOut: stored.rowCount });
      return stored;
    });
  }
}
