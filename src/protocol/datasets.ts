/** What the driver says of a data file, for the Datasets view and for `inspect`. */
import type { InputInfo } from "../runs/events";
import type { Json, JsonObject } from "../runs/json";
import type { Problem } from "../runs/problem";

/** Data, and the read options that the user has set. As in Spark, a value may be text, such as "true". */
export interface DatasetReference {
  /** An absolute path: a file, a folder or a glob. */
  readonly path: string;
  readonly options: JsonObject;
}

export interface DatasetReading {
  readonly info: InputInfo;
  readonly bytes: number;
  readonly warnings: readonly Problem[];
  /** The options that were set, each under its own name and with a value of its own type. */
  readonly overrides: JsonObject;
}

export type DatasetRows = readonly (readonly Json[])[];

/** Over all the rows. Cells are as in a `ResultTable`. What a column's type does not have is absent. */
export interface ColumnProfile {
  readonly name: string;
  readonly type: string;
  readonly nulls: number;
  /** Without null. It is an estimate, usually within 5%, unless `isDistinctExact`. */
  readonly distinct?: number;
  readonly isDistinctExact?: boolean;
  readonly min?: Json;
  readonly max?: Json;
  readonly mean?: Json;
}

/** A dataset of the catalogue, to be written into a new folder inside `parent`. */
export interface DatasetOrder {
  readonly id: string;
  readonly parent: string;
  /** These two are for a generated dataset only. */
  readonly size?: number;
  readonly seed?: number;
}
