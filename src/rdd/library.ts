/** The parts of this folder that run on executors, and travel there by name. */
import { Accumulator } from "./accumulator";
import { Broadcast } from "./broadcast";
import { TaskContext } from "./executor/running-task";
import * as actions from "./operations/actions";
import * as checkpoint from "./operations/checkpoint";
import * as cogrouping from "./operations/cogrouping";
import * as folding from "./operations/folding";
import * as joining from "./operations/joining";
import * as positions from "./operations/positions";
import * as rearranging from "./operations/rearranging";
import * as records from "./operations/records";
import * as saving from "./operations/saving";
import * as shuffling from "./operations/shuffling";
import * as sorting from "./operations/sorting";
import * as sources from "./operations/sources";
import * as takeSample from "./operations/take-sample";
import { settled } from "./operations/user-functions";
import { registerLibrary } from "./shipping/library";
import { HashPartitioner } from "./shuffle/partitioner";
import { RangePartitioner } from "./shuffle/range-partitioner";

export function registerRddLibrary(): void {
  const operations = {
    actions,
    checkpoint,
    cogrouping,
    folding,
    joining,
    positions,
    rearranging,
    records,
    saving,
    shuffling,
    sorting,
    sources,
    takeSample,
  };
  for (const [name, exports] of Object.entries(operations)) registerLibrary(`rdd/${name}`, exports);
  registerLibrary("rdd", { Accumulator, Broadcast, HashPartitioner, RangePartitioner, settled, TaskContext });
}
