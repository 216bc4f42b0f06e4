import { resolve } from "node:path";
import type { Table } from "../../formats/table";
import type { ReadOptions } from "../../protocol/read-options";
import { readOptionsSchema } from "../../protocol/read-options-schema";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import type { QueryEngine } from "../query-engine";
import type { FileSource } from "../sources/file-source";
import { DataFrame } from "./data-frame";

export interface CsvOptions extends ReadOptions {
  /** Adds a last column of this name with each row's position in the input, from 0, whatever the partitioning. */
  readonly rowPosition?: string;
}

/** `session.read`. */
export class DataFrameReader {
  /** @internal */
  constructor(
    private readonly engine: QueryEngine,
    private readonly folder: string,
  ) {}

  /** Delimited text from a file, a folder or a glob. What the options leave out is detected. */
  csv(path: string, { rowPosition, ...options }: CsvOptions = {}): DataFrame {
    const issue = readOptionsSchema.safeParse(options).error?.issues[0];
    if (issue?.code === "unrecognized_keys") {
      const advice = suggest(issue.keys[0]!, [...Object.keys(readOptionsSchema.shape), "rowPosition"]);
      throw new ShufflescopeError(`There is no read option "${issue.keys[0]!}". ${advice}`);
    }
    if (issue)
      throw new ShufflescopeError(`The read option ${issue.path.join(".")} must be ${issue.message}.`);
    return new DataFrame(this.engine, {
      kind: "csv",
      path: resolve(this.folder, path),
      options,
      rowPosition,
      children: [],
    });
  }
}

/** @internal How the file behind a frame fresh from `session.read` was read, for messages that name a line of it. */
export async function tableOf({ engine, query }: DataFrame): Promise<Table> {
  if (query.kind !== "csv") throw new Error("Only a frame that reads a file has a table.");
  return ((await engine.open(query)) as FileSource).table;
}
