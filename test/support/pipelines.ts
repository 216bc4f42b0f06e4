import { expect } from "vitest";
import { RunStore } from "../../src/experiments/store/run-store";
import { runEntry } from "./engine";
import { tempFolder } from "./temp-folder";

/** Runs a lab with `folder` as its workspace. Its variants must agree, so one result stands for all. */
export async function runPipeline(algorithm, entry, folder = tempFolder()) {
  const { agree, runs } = await runEntry({ algorithm, ...entry }, folder, { store: new RunStore(folder) });
  expect(agree).toBe(true);
  const [{ answer, warnings, conclusion }] = runs;
  return { runs, ...answer, conclusion, warnings: warnings.map(({ message }) => message) };
}

/** Each step as `[rows in, rows out]`. */
export const stepsOf = ({ steps }) =>
  Object.fromEntries(steps.map(({ step, rowsIn, rowsOut }) => [step, [rowsIn, rowsOut]]));
