/** The parts of this folder, and of the readers, that run on executors and travel there by name. */
import * as formats from "../formats";
import { registerLibrary } from "../rdd/shipping/library";
import * as aggregate from "./operators/aggregate";
import * as crossJoin from "./operators/cross-join";
import * as exchange from "./operators/exchange";
import * as groupLimit from "./operators/group-limit";
import * as project from "./operators/project";
import * as rows from "./operators/rows";
import * as scan from "./operators/scan";
import * as sort from "./operators/sort";
import * as window from "./operators/window";

import { takeCensus } from "./sources/row-schema";

export function registerSqlLibrary(): void {
  registerLibrary("formats", formats);
  registerLibrary("sql", { takeCensus });
  for (const operators of [aggregate, crossJoin, exchange, groupLimit, project, rows, scan, sort, window]) {
    registerLibrary("sql", operators);
  }
}
