import type { Stage } from "../run";
import type { Advice } from "./advice";

/** One occurrence of a fault. A loop gives one in each round, and they become one piece of advice. */
export interface Finding extends Pick<Advice, "title" | "evidence" | "fix" | "place"> {
  readonly stage: Stage;
  /** Tells it from others of its title on the same line, such as the file that is scanned. */
  readonly subject?: string;
}

/** With fewer records than this, nothing costs enough to be worth a change. */
export const LEAST_RECORDS = 1000;

export const MIB = 2 ** 20;

/** Real Spark's tasks are advised on by time only from here on: shorter ones mostly show the JVM warming up. */
export const SLOW_TASK_MS = 5000;
