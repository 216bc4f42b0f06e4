/** Spark's terms in plain words. Every tooltip that explains one comes from here. */
import { type Content, h, type Markup } from "../dom/markup";

export const HINTS = {
  job: "The work that one action, such as count or collect, sets off.",
  stage: "The steps that can run without a shuffle between them. It has one task for each partition.",
  task: "The work of one stage on one partition, done by one thread.",
  partition: "One slice of the data. Slices are worked on at the same time, each by one task.",
  executor: "What runs tasks: a thread here, and a process with several slots on real Spark.",
  slot: "Room for one task at a time on an executor. Spark does not log slots, so they are worked out from the times.",
  driver: "The program itself, which plans the jobs and gets their results.",
  phase: "The algorithm's own name for a part of its work.",
  skipped:
    "Not run, because its output was already there: an earlier job wrote it, or a later step was cached.",
  wallTime: "From start to answer, reading included. With repeats, their median and range.",
  duration: "Time on the clock from start to end.",
  submitted: "When it started, counted from the start of the run.",
  taskTime:
    "The tasks' durations added up. Tasks run at the same time, so it can exceed the time on the clock.",
  scheduling: "Time that a task spent not running: being sent to its executor, and its result coming back.",
  gc: "Time that the executor stood still to clear unused memory.",
  peakMemory: "The most memory that was held at once.",
  taskMemory: "The most that a task's sorts, groups and joins held at once.",
  input: "Bytes and records that tasks read from files.",
  output: "Bytes that tasks saved to files.",
  resultSize: "What a task sent back to the driver.",
  shuffle: "Data regrouped by key between stages. On a cluster it crosses the network.",
  shuffleRead: "Data that tasks fetched from earlier stages, regrouped by key.",
  shuffleWrite: "Data that tasks set aside by key for a later stage. On a cluster it crosses the network.",
  partitioner: "The rule that decides which partition each record goes to.",
  mapSideCombine: "Merging the records of one key before they are shuffled, so that fewer have to travel.",
  mapTask: "A task that writes a shuffle.",
  reducePartition:
    "A partition after the shuffle. It gets a block from every map task, and one task reads it.",
  skew: "One partition has far more than its share, so the stage waits for that one task.",
  broadcast: "A value that every task needs whole, sent once to each executor.",
  cache: "Partitions kept after they were computed, so that later jobs need not compute them again.",
  cacheHit: "A task took a partition from the cache and did not have to compute it.",
  spill: "Data written to disk because it did not fit in the memory budget, and read back later.",
  attempt: "A task runs again after it fails, and when its output is lost.",
  recomputed: "Tasks that ran again, because the output that they had made was lost or freed.",
  retry: "A task failed and was started again.",
  quantile: "The value of an actual task. A maximum far above the median points to skew.",
  unfinished: "The event log stops before this ended.",
  speculative: "A second copy of a task, which Spark started because the first was slow.",
  unknown: "Spark did not report this figure.",
};

export type Term = keyof typeof HINTS;

/** Words in running text, with their meaning as a tooltip. */
export function term(name: Term, words: Content = name): Markup {
  return h("span", { class: "term", title: HINTS[name] }, words);
}
