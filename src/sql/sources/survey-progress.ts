import type { Parallel } from "../../formats/table";
import { type Context, now } from "../../rdd/context";

/** A survey that is over sooner leaves no event. */
const REPORT_EVERY_MS = 250;

/** Runs the tasks of a survey, which belong to no job, and says now and then how many are done. */
export function surveying(path: string, context: Context): Parallel {
  let reported = now();
  return (items, task) => {
    let done = 0;
    return Promise.all(
      items.map(async (item) => {
        const [result] = await context.parallel([item], task);
        done++;
        if (now() - reported >= REPORT_EVERY_MS && !context.signal.aborted) {
          reported = now();
          context.emit({ type: "surveyAdvanced", survey: { path, done, total: items.length } });
        }
        return result!;
      }),
    );
  };
}
