import { setFlagsFromString } from "node:v8";
import { DEEPEST_FRAME } from "../rdd/call-site";

/** Settings for a process that is the driver and nothing else. The library leaves these to its host. */
export function takeOverProcess(): void {
  Error.stackTraceLimit = DEEPEST_FRAME;
  // By default a heap may grow to four times what is live before it is collected, which makes a budget meaningless.
  setFlagsFromString("--heap-growing-percent=50");
}
