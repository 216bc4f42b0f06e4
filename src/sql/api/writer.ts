import { randomUUID } from "node:crypto";
import type { Schema } from "../../columnar/types";
import { resolvePath } from "../../formats/resolve-files";
import { asSpeltOnDisk } from "../../formats/spelling";
import type { WriteOptions } from "../../formats/write/output-format";
import type { TableLayout } from "../../formats/write/part-files";
import type { SaveMode } from "../../formats/write/save-modes";
import { callSite } from "../../rdd/call-site";
import type { Place } from "../../runs/problem";
import type { Backend } from "../backend";
import { placed } from "../errors";
import { entriesOf, type GivenOptions, splitPath } from "../sources/spark-options";
import { Namespace } from "../statements/namespace";
import type { QuerySyntax } from "../syntax";
import { ABSENT_FROM_WRITERS, refuseMembers } from "./absent-members";
import { checkedName } from "./column";
import { checkedColumns, checkedFormat, checkedMode, checkedWriteOptions } from "./writer-options";

export type { SaveMode, WriteOptions };

type OptionValue = string | number | boolean;

/** `frame.write`. It makes a folder of part files and `_SUCCESS`, which appears whole or not at all. */
export class DataFrameWriter {
  private saveMode: SaveMode = "error";
  private formatName = "parquet";
  private partitionNames: readonly string[] = [];
  private given: GivenOptions = [];

  /** @internal */
  constructor(
    private readonly engine: Backend,
    private readonly query: QuerySyntax,
  ) {}

  /** What to do if the path exists. The default is "error". */
  mode(mode: SaveMode | "errorifexists" | (string & {})): this {
    this.saveMode = checkedMode(mode);
    return this;
  }

  /** The format for `save`. The default is Parquet. */
  format(name: "csv" | "json" | "parquet" | (string & {})): this {
    this.formatName = name;
    return this;
  }

  /** Puts the rows in a `column=value` folder for each value, and leaves these columns out of the files. */
  partitionBy(...columns: readonly (string | readonly string[])[]): this {
    this.partitionNames = columns.flat().map((name) => checkedName(name));
    return this;
  }

  /** As in Spark, the name may be in any letter case, and the value may be text, such as "true". */
  option(name: keyof WriteOptions | (string & {}), value: OptionValue): this {
    return this.options({ [name]: value });
  }

  options(options: WriteOptions | Readonly<Record<string, OptionValue>>): this {
    this.given = [...this.given, ...entriesOf(options)];
    return this;
  }

  csv(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format("csv").save(path, options);
  }

  /** JSON Lines. */
  json(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format("json").save(path, options);
  }

  parquet(path: string, options: WriteOptions = {}): Promise<void> {
    return this.format("parquet").save(path, options);
  }

  async save(path?: string, options: WriteOptions = {}): Promise<void> {
    const place = callSite();
    try {
      await this.write([...this.given, ["path", path], ...entriesOf(options)], place);
    } catch (error) {
      throw placed(error, place);
    }
  }

  private async write(given: GivenOptions, place: Place | undefined): Promise<void> {
    const { engine, saveMode: mode, partitionNames } = this;
    const [written, others] = splitPath(given);
    const format = checkedFormat(this.formatName);
    const options = checkedWriteOptions(others, format);
    const layoutFor = (schema: Schema): TableLayout => {
      const partitionColumns = checkedColumns(schema, partitionNames, format);
      return { format, options, schema, partitionColumns, id: randomUUID() };
    };
    const path = asSpeltOnDisk(resolvePath(engine.context.folder, written));
    await engine.write(this.query, { path, mode, layoutFor }, place);
    Namespace.of(engine).noteWrite(path);
  }
}

refuseMembers(DataFrameWriter.prototype, "DataFrameWriter", ABSENT_FROM_WRITERS);
