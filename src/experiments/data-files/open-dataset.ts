import { statSync } from "node:fs";
import { resolveFiles } from "../../formats";
import type { ColumnProfile, DatasetReading, DatasetReference, DatasetRows } from "../../protocol/datasets";
import { Context } from "../../rdd/context";
import type { ExecutorPool } from "../../rdd/executor/pool";
import type { JsonObject } from "../../runs/json";
import type { DataFrame } from "../../sql/api/data-frame";
import { tableOf } from "../../sql/api/reader";
import { Session } from "../../sql/api/session";
import { collectTable } from "../sql/collect-table";
import { profileColumns } from "./profiles";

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
      const frame = session.read.load(path, options);
      const { info, warnings } = await tableOf(frame);
      const bytes = resolveFiles(path).reduce((sum, file) => sum + statSync(file).size, 0);
      const overrides = (frame.query.kind === "file" ? frame.query.options : {}) as JsonObject;
      return new OpenDataset(session, frame, { info, bytes, warnings, overrides });
    } catch (error) {
      await session.stop();
      throw error;
    }
  }

  async page(offset: number, count: number): Promise<DatasetRows> {
    return (await collectTable(this.frame.limit(offset + count).offset(offset))).rows;
  }

  profile(): Promise<ColumnProfile[]> {
    return (this.profiles ??= profileColumns(this.frame, this.reading.info));
  }

  close(): Promise<void> {
    return this.session.stop();
  }
}
