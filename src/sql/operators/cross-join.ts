import type { Batch } from "../../columnar/batch";
import { constantRow } from "../../columnar/selection";
import type { Broadcast } from "../../rdd/broadcast";
import type { Input } from "../../rdd/lineage/computation";

/** A batch this long repays the calls that it costs downstream. */
const LONG_ENOUGH = 256;

/**
 * Every streamed row with every broadcast row. No pair is copied: an output batch is one side's batch as it
 * is, beside one row of the other side as constant vectors.
 */
export function* crossJoin(
  { chunks }: Input<Batch>,
  broadcast: Broadcast<readonly Batch[]>,
  build: 0 | 1,
): Generator<Batch> {
  for (const streamed of chunks) {
    for (const built of broadcast.value) {
      const keepsStreamed = streamed.length >= Math.min(LONG_ENOUGH, built.length);
      const [whole, rowByRow] = keepsStreamed ? [streamed, built] : [built, streamed];
      const wholeIsLeft = keepsStreamed === (build === 1);
      for (let row = 0; row < rowByRow.length; row++) {
        const constants = constantRow(rowByRow, row);
        yield {
          length: whole.length,
          columns: wholeIsLeft ? whole.columns.concat(constants) : constants.concat(whole.columns),
        };
      }
    }
  }
}
