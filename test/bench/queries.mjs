/** A list of SQL queries on several engines, of which ours is the first. */
import { sameRows } from "./answers.mjs";
import { median, megabytes, race, rangeOf, seconds } from "./harness.mjs";
import { statement } from "./sides.mjs";

const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const cpuOf = ({ timed }) => median(timed.map(({ cpuMs }) => cpuMs));

function rowOf(results) {
  const [own, ...peers] = results;
  return {
    ...Object.fromEntries(results.map((side) => [side.name, `${seconds(side.medianMs)} (${rangeOf(side)})`])),
    ...Object.fromEntries(peers.map((peer) => [`÷ ${peer.name}`, (own.medianMs / peer.medianMs).toFixed(2)])),
    "our CPU": seconds(cpuOf(own)),
    rounds: own.times.length,
    rows: own.result.length,
    agree: own.correct,
  };
}

/** Gives for each server the geometric mean of its medians, and the time from its start to the first query's answer. */
export async function compareQueries(title, servers, queries) {
  const byQuery = [];
  for (const [name, sql] of Object.entries(queries)) {
    const contenders = Object.entries(servers).map(([name, server]) => ({
      name,
      run: () => server.ask(statement(sql)),
    }));
    byQuery.push([name, await race(contenders, { check: sameRows, warmUp: true })]);
  }
  console.log(`\n${title}`);
  console.table(Object.fromEntries(byQuery.map(([name, results]) => [name, rowOf(results)])));

  const sides = Object.keys(servers).map((name, i) => {
    const all = byQuery.map(([, results]) => results[i]);
    return {
      name,
      medianMs: geometricMean(all.map(({ medianMs }) => medianMs)),
      totalMs: all.reduce((sum, { medianMs }) => sum + medianMs, 0),
      coldMs: all[0].coldMs,
      peakBytes: all.at(-1).peakBytes,
      correct: all.every(({ correct }) => correct),
    };
  });
  const rows = sides.map(({ name, medianMs, totalMs, coldMs, peakBytes }) => [
    name,
    {
      "geometric mean": seconds(medianMs),
      sum: seconds(totalMs),
      "cold, to the first answer": seconds(coldMs),
      "peak memory": megabytes(peakBytes),
    },
  ]);
  console.table(Object.fromEntries(rows));
  return sides;
}
