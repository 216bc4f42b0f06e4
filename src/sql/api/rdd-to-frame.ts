/** Gives RDDs their `toDF`. It is added from here, as in PySpark, because RDDs know nothing of DataFrames. */
import { callSite } from "../../rdd/call-site";
import { Rdd } from "../../rdd/rdd";
import { QueryEngine } from "../query-engine";
import { DataFrame } from "./data-frame";

declare module "../../rdd/rdd" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- merging needs the same type parameters
  interface Rdd<T> {
    /** A DataFrame of the records: objects, arrays or lone values. `names` renames its columns, in order. For types, use `createDataFrame`. */
    toDF(...names: string[]): DataFrame;
  }
}

Rdd.prototype.toDF = function (this: Rdd<unknown>, ...names: string[]): DataFrame {
  return new DataFrame(QueryEngine.of(this.context), {
    kind: "rdd",
    rdd: this,
    children: [],
    place: callSite(),
  }).toDF(...names);
};
