import { counts } from "../../protocol/experiment-format";
import { describeCondition } from "../../protocol/parameter-text";
import type { Problem } from "../../runs/problem";
import type { Experiment } from "./experiment";

/** A warning for each parameter that is given, and counts at no point of the grid. */
export function idleParameters({ algorithm, points }: Experiment): Problem[] {
  const { places } = points[0]!;
  return Object.entries(algorithm.parameters).flatMap(([name, parameter]) => {
    if (!Object.hasOwn(places, name) || points.some(({ params }) => counts(parameter, params))) return [];
    const message = `${name} has no effect here: it counts only when ${describeCondition(parameter)}.`;
    return [{ message, place: places[name] }];
  });
}
