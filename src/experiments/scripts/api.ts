/** What a script imports from "shufflescope". Everything here is kept from release to release. */
export type { DataType, Field, Schema } from "../../columnar/types";
export type { Value } from "../../columnar/value";
export type { Accumulator } from "../../rdd/accumulator";
export type { Broadcast } from "../../rdd/broadcast";
export { TaskContext } from "../../rdd/executor/running-task";
export { StorageLevel } from "../../rdd/storage/level";
export type { Rdd } from "../../rdd/rdd";
export { HashPartitioner, type Partitioner } from "../../rdd/shuffle/partitioner";
export { RangePartitioner } from "../../rdd/shuffle/range-partitioner";
export { ShufflescopeError } from "../../runs/problem";
export type { Row } from "../../sql/analysis/syntax";
export { type Column, Window, type WindowSpec } from "../../sql/api/column";
export type { DataFrame, GroupedData } from "../../sql/api/data-frame";
export * from "../../sql/api/functions";
export type { CsvOptions } from "../../sql/api/reader";
export type { Session } from "../../sql/api/session";
export { experiment, type ExperimentSettings } from "./declaration";
