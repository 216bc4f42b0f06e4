import type { Place } from "../runs/problem";
import { unsupported } from "./errors";

/** What steers the planning of a session's queries. None of it changes an answer. */
export interface SqlSettings {
  /** `spark.sql.shuffle.partitions` */
  readonly shufflePartitions: number;
  /** `spark.sql.autoBroadcastJoinThreshold`, in bytes. Below zero, only a hint broadcasts a side of an equi-join. */
  readonly broadcastThreshold: number;
  /** `spark.sql.join.preferSortMergeJoin` */
  readonly preferSortMergeJoin: boolean;
  /** `spark.sql.exchange.reuse` */
  readonly reuseExchanges: boolean;
  /** `spark.sql.files.maxPartitionBytes`. Below 1, a scan has the session's partitions however large its files are. */
  readonly maxPartitionBytes: number;
  /** `spark.sql.optimizer.excludedRules` */
  readonly excludedRules: readonly string[];
}

export function defaultSettings(partitions: number): SqlSettings {
  return {
    shufflePartitions: partitions,
    broadcastThreshold: 10 * 1024 * 1024,
    preferSortMergeJoin: true,
    reuseExchanges: true,
    maxPartitionBytes: -1,
    excludedRules: [],
  };
}

/** Each partition is a task, and the driver holds a record of every task. */
export const MOST_PARTITIONS = 100_000;

export function checkedPartitions(count: number, place?: Place): number {
  if (count <= MOST_PARTITIONS) return count;
  throw unsupported(`Making more than ${MOST_PARTITIONS} partitions`, place);
}
