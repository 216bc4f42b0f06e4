/** The parts of this folder that run on executors, and travel there by name. */
import { Broadcast } from "./broadcast";
import * as pairRecords from "./pair-records";
import * as records from "./records";
import { registerLibrary } from "./shipping/library";
import * as pairs from "./shuffle/pairs";
import { HashPartitioner } from "./shuffle/partitioner";

export function registerRddLibrary(): void {
  registerLibrary("rdd", { ...records, ...pairRecords, ...pairs, Broadcast, HashPartitioner });
}
