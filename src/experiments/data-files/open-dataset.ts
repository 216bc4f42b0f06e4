import { statSync } from "node:fs";
import { resolveFiles } from "../../formats";
import type { ColumnProfile, DatasetReading, DatasetReference, DatasetRows } from "../../protocol/datasets";
import { Context } from "../../rdd/context";
import type { ExecutorPool } from "../../rdd/executor/pool";
import type { JsonObject } from "../../runs/json";
import type { DataFrame } from "../../sql/api/data-frame";
import { col } from "../../sql/api/functions";
import { tableOf } from "../../sql/api/reader";
import { Session } from "../../sql/api/session";
import { collectTable } from "../sql/collect-table";
import { profileColumns } from "./profiles";

/** No column of a file has this name. */
const POSITION = "\0position";

/** Data that has been surveyed once, in a session of its own, to be looked at page by page. */
export class OpenDataset {
  private profiles?: Promise<ColumnProfile[]>;

  private constructor(
    private readonly session: Session,
    private readonly frame: DataFrame,
    readonly reading: DatasetReading,
  ) {}

  static async open(
    pool: ExecutorPool,
    { path, options }: DatasetReference,
    signal?: AbortSignal,
  ): Promise<OpenDataset> {
    const session = new Session(new Context(pool, { signal }, () => undefined));
    try {
      const frame = session.read.load(path, { ...options, rowPosition: POSITION });
      const { info, warnings } = await tableOf(frame);
      const bytes = resolveFiles(path).reduce((sum, file) => sum + statSync(file).size, 0);
      const overrides = (frame.query.kind === "file" ? frame.query.options : {}) as JsonObject;
      return new OpenDataset(session, frame, { info, bytes, warnings, overrides });
    } catch (error) {
      await session.stop();
      throw error;
    }
  }

  /** The rows before the page are passed over on the executors, so a late page takes time but no memory. */
  async page(offset: number, count: number): Promise<DatasetRows> {
    const wanted = this.frame.filter(col(POSITION).geq(offset)).limit(count);
    return (await collectTable(wanted)).rows.map((row) => row.slice(0, -1));
  }

  profile(): Promise<ColumnProfile[]> {
    return (this.profiles ??= profileColumns(this.frame.drop(POSITION), this.reading.info));
  }

  close(): Promise<void> {
    return this.session.stop();
  }
}
