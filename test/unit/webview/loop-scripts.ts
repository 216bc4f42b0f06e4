/** Runs that have loops, and runs that only look so. */
import { RunScript, stage } from "./run-script";

export const ENDED = { type: "runEnded", ending: { status: "succeeded" } } as const;

/** A name with no digits, which stages are compared without. */
export const word = (n: number): string =>
  [...n.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join("");

/** One job in which each stage feeds the next. */
export function chain(
  length: number,
  nameOf: (id: number) => string,
  msOf: (id: number) => number = () => 1,
) {
  const stages = Array.from({ length }, (_, id) =>
    stage(id, [nameOf(id)], { name: nameOf(id), shuffleId: id, parentIds: id > 0 ? [id - 1] : [] }),
  );
  const script = new RunScript().job(...stages);
  for (const { id } of stages) script.complete(id, { ms: msOf(id), shuffleWriteBytes: 100 });
  return script;
}

/** As k-means: a count, then in each round a broadcast of the centres and a job of two stages. */
export function jobPerRound(rounds: number) {
  const script = new RunScript().job(stage(0, ["csv"], { name: "count" })).complete(0, { ms: 7 });
  for (let round = 0; round < rounds; round++) {
    const [map, reduce] = [1 + 2 * round, 2 + 2 * round];
    const assign = { name: "assign", detail: `centre = ${(round - 2) / 7}`, broadcastIds: [round] };
    script
      .broadcast(round)
      .job(
        stage(map, ["csv", assign], { name: "assign", shuffleId: round }),
        stage(reduce, ["reduceByKey"], { name: "collect", parentIds: [map] }),
      )
      .complete(map, {
        ms: 10 + round,
        shuffleWriteBytes: 50,
        operators: { [10 * map]: [9, 1], [10 * map + 1]: [3, 2] },
      })
      .complete(reduce, { ms: 1 });
  }
  return script;
}
