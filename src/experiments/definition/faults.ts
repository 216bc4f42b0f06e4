import { type Problem, ShufflescopeError, toProblem } from "../../runs/problem";

/** Several faults that do not follow from one another. A run reports the first, and the editor underlines all. */
class Faults extends ShufflescopeError {
  constructor(readonly problems: readonly Problem[]) {
    super(problems[0]!.message, problems[0]!.place, problems[0]!.stack);
  }
}

export function problemsOf(error: unknown): readonly Problem[] {
  return error instanceof Faults ? error.problems : [toProblem(error)];
}

/** The result of each step. One that fails does not keep the later ones from being tried. */
export function tryAll<const Results extends readonly unknown[]>(steps: {
  readonly [Index in keyof Results]: () => Results[Index];
}): Results {
  const problems: Problem[] = [];
  const results = steps.map((step) => {
    try {
      return step();
    } catch (error) {
      problems.push(...problemsOf(error));
      return undefined;
    }
  });
  if (problems.length > 0) throw new Faults(problems);
  return results as unknown as Results;
}
