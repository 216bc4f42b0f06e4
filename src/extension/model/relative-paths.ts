/** Runs record absolute paths. People see them relative to the workspace, and those outside it as they are. */
import { isAbsolute, relative, sep } from "node:path";
import type { RunEvent } from "../../runs/events";
import type { Place, Problem } from "../../runs/problem";

export function relativePath(path: string, workspace: string): string {
  if (!isAbsolute(path)) return path;
  const inside = relative(workspace, path);
  return inside === "" || inside.split(sep)[0] === ".." || isAbsolute(inside) ? path : inside;
}

export function relativeProblem({ message, place }: Problem, workspace: string): Problem {
  return { message: message.replaceAll(workspace + sep, ""), place: relativePlace(place, workspace) };
}

export function relativeEvent(event: RunEvent, workspace: string): RunEvent {
  switch (event.type) {
    case "runStarted":
      return { ...event, run: { ...event.run, source: relativePlace(event.run.source, workspace) } };
    case "inputOpened":
      return { ...event, input: { ...event.input, path: relativePath(event.input.path, workspace) } };
    case "warning":
      return { ...event, problem: relativeProblem(event.problem, workspace) };
    default:
      if (!("ending" in event) || event.ending.status !== "failed") return event;
      return {
        ...event,
        ending: { status: "failed", problem: relativeProblem(event.ending.problem, workspace) },
      };
  }
}

function relativePlace(place: Place | undefined, workspace: string): Place | undefined {
  return place && { ...place, file: relativePath(place.file, workspace) };
}
