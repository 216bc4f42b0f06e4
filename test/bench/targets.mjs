/** What each part measured against its target, kept for the closing table. A miss fails nothing. */
import { SCALE } from "./options.mjs";

const rows = {};

const figure = (value, unit) => (Number.isFinite(value) ? `${Number(value.toPrecision(3))}${unit}` : "");

function verdictOf({ value, least = -Infinity, most = Infinity, correct = true }) {
  if (!correct) return "WRONG ANSWER";
  if (!Number.isFinite(value)) return "not measured";
  if (least === -Infinity && most === Infinity) return "reported";
  return value >= least && value <= most ? "met" : "MISSED";
}

/** With neither `least` nor `most`, the value is only reported. */
export function target(name, measured) {
  const { value, cold, least, most, unit = "×" } = measured;
  const bound = least ?? most;
  rows[name] = {
    measured: figure(value, unit),
    cold: figure(cold, unit),
    target: bound === undefined ? "" : `${least === undefined ? "≤" : "≥"} ${figure(bound, unit)}`,
    verdict: verdictOf(measured),
  };
}

/** The time of one result of a race over that of another, warm and from a cold start. */
export const ratioOf = (over, under) => ({
  value: over.medianMs / under.medianMs,
  cold: over.coldMs / under.coldMs,
  correct: over.correct && under.correct,
});

export function reportTargets() {
  if (Object.keys(rows).length === 0) return;
  console.log(SCALE === 1 ? "\nTargets" : `\nTargets, which are set for scale 1 and not for ${SCALE}`);
  console.table(rows);
}
