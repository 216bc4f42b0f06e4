import type { Counters, OperatorMetrics } from "../../runs/metrics";
import type { Chunk } from "../lineage/computation";

/**
 * Counts the rows, the bytes and the time of each operator of a task. Operators run inside one another, each pulling
 * from its input, so the clock and the counters are charged to whichever is innermost at the moment.
 */
export class OperatorMeter {
  /** The operator in which an error was thrown. */
  failedIn: number | undefined;
  private readonly byId = new Map<number, OperatorMetrics>();
  private current: OperatorMetrics | undefined;
  private since = 0;
  private readBefore = 0;
  private spilledBefore = 0;

  /** `onSwitch` is told which operator runs from now on; undefined is the end of the task that pulls from them all. */
  constructor(
    private readonly counters: Counters,
    private readonly onSwitch: (operatorId: number | undefined) => void,
  ) {}

  get operators(): OperatorMetrics[] {
    return [...this.byId.values()];
  }

  of(operatorId: number): OperatorMetrics {
    let metrics = this.byId.get(operatorId);
    if (!metrics) this.byId.set(operatorId, (metrics = { operatorId, rows: 0, timeMs: 0, cacheHits: 0 }));
    return metrics;
  }

  /** Runs an operator when its first chunk is asked for. Empty chunks stop here. */
  *measure(operatorId: number, open: () => Iterable<Chunk>): Generator<Chunk> {
    const metrics = this.of(operatorId);
    let caller = this.switchTo(metrics);
    try {
      for (const chunk of open()) {
        if (chunk.length === 0) continue;
        metrics.rows += chunk.length;
        this.switchTo(caller);
        try {
          yield chunk;
        } finally {
          caller = this.switchTo(metrics);
        }
      }
    } catch (error) {
      this.failedIn ??= operatorId;
      throw error;
    } finally {
      this.switchTo(caller);
    }
  }

  private switchTo(next: OperatorMetrics | undefined): OperatorMetrics | undefined {
    const now = performance.now();
    const previous = this.current;
    const { inputBytes, shuffleReadBytes, spillBytes } = this.counters;
    const read = inputBytes + shuffleReadBytes - this.readBefore;
    const spilled = spillBytes - this.spilledBefore;
    if (previous) previous.timeMs += now - this.since;
    if (previous && read > 0) previous.readBytes = (previous.readBytes ?? 0) + read;
    if (previous && spilled > 0) previous.spillBytes = (previous.spillBytes ?? 0) + spilled;
    this.readBefore += read;
    this.spilledBefore += spilled;
    this.current = next;
    this.since = now;
    this.onSwitch(next?.operatorId);
    return previous;
  }
}
