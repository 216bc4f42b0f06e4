/** The parts of this folder, and of the readers, that run on executors and travel there by name. */
import * as formats from "../formats";
import { registerLibrary } from "../rdd/shipping/library";
import * as aggregate from "./operators/aggregate";
import * as exchange from "./operators/exchange";
import * as generate from "./operators/generate";
import * as groupLimit from "./operators/group-limit";
import * as hashJoin from "./operators/hash-join";
import * as limit from "./operators/limit";
import * as mergeJoin from "./operators/merge-join";
import * as nestedLoopJoin from "./operators/nested-loop-join";
import * as project from "./operators/project";
import * as rangePartitioning from "./operators/range-partitioning";
import * as rows from "./operators/rows";
import * as sample from "./operators/sample";
import * as scan from "./operators/scan";
import * as sort from "./operators/sort";
import * as window from "./operators/window";
import * as write from "./operators/write";
import { takeCensus } from "./sources/row-schema";

/** Every module with a function that is given to `computation`. */
const OPERATORS = {
  aggregate,
  exchange,
  generate,
  groupLimit,
  hashJoin,
  limit,
  mergeJoin,
  nestedLoopJoin,
  project,
  rangePartitioning,
  rows,
  sample,
  scan,
  sort,
  window,
  write,
};

export function registerSqlLibrary(): void {
  registerLibrary("formats", formats);
  registerLibrary("sql", { takeCensus });
  for (const [name, operators] of Object.entries(OPERATORS)) registerLibrary(`sql.${name}`, operators);
}
