/** The command line: `[PART | PART:WORK]… [--scale FRACTION] [--rounds N] [--warm-only]`. */
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: "string", default: "1" },
    rounds: { type: "string", default: "5" },
    "warm-only": { type: "boolean", default: false },
  },
});

export const SCALE = Number(values.scale);
if (!(SCALE > 0 && SCALE <= 1)) throw new Error(`--scale is above 0 and at most 1, not ${values.scale}.`);

/** How many rounds a median is of. The warm-up before them shrinks and grows with it. */
export const ROUNDS = Number(values.rounds);
if (!(Number.isInteger(ROUNDS) && ROUNDS > 0))
  throw new Error(`--rounds is a whole number above 0, not ${values.rounds}.`);

/** Processes then go on from one comparison to the next, which spares their starts and gives no cold figures. */
export const WARM_ONLY = values["warm-only"];

/** For every side of every comparison. */
export const THREADS = 2;

export const scaled = (count, least = 1) => Math.max(least, Math.round(count * SCALE));

function chosen(kind, all, names) {
  const unknown = names.find((name) => !Object.hasOwn(all, name));
  if (unknown !== undefined)
    throw new Error(`There is no ${kind} "${unknown}". There are ${Object.keys(all).join(", ")}.`);
  return Object.entries(all).filter(([name]) => names.length === 0 || names.includes(name));
}

const asked = positionals.map((name) => name.split(":"));

export function chosenParts(parts) {
  const names = asked.map(([part]) => part);
  return chosen("part", parts, names);
}

export function chosenWorks(part, works) {
  const names = asked.filter(([name, work]) => name === part && work).map(([, work]) => work);
  return chosen(`work in ${part} called`, works, names);
}
