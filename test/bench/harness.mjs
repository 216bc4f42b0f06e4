/** Rounds, medians and their table. */
import { fileURLToPath } from "node:url";
import { ROUNDS, SCALE, scaled, WARM_ONLY } from "./options.mjs";
import { quiet } from "./quiet.mjs";
import { stopServers } from "./server.mjs";

const [FEWER_ROUNDS, LONG_ROUND_MS] = [Math.min(2, ROUNDS), 60_000];

/** One short round does not warm a JVM. */
const [WARM_UP_MS, MOST_WARM_UPS] = [4000 * ROUNDS * SCALE, scaled(2 * ROUNDS)];

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const megabytes = (bytes) => (Number.isFinite(bytes) ? `${Math.round(bytes / 1e6)} MB` : "unknown");
export const seconds = (ms) => `${(ms / 1000).toFixed(ms < 1000 ? 3 : 2)} s`;
export const counted = (count) => count.toLocaleString("en");

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The contenders take turns, after a first round or, with `warmUp`, several that no median counts. A `run` gives
 * `{wallMs}` and more. `check` takes one round's answers and says of each whether it is right; a wrong one fails the benchmark.
 */
export async function race(contenders, { check = (all) => all.map(({ correct }) => correct), warmUp } = {}) {
  const rounds = [];
  async function play() {
    const answers = [];
    for (const { run } of contenders) {
      if (SCALE === 1) await quiet();
      answers.push(await run());
    }
    const verdicts = check(answers);
    rounds.push(answers.map((answer, i) => ({ ...answer, correct: verdicts[i] })));
    return Math.max(...answers.map(({ wallMs }) => wallMs));
  }

  const firstMs = await play();
  for (let spent = firstMs; warmUp && spent < WARM_UP_MS && rounds.length < MOST_WARM_UPS;)
    spent += await play();
  const count = scaled(firstMs > LONG_ROUND_MS ? FEWER_ROUNDS : ROUNDS);
  for (let round = 0; round < count; round++) await play();

  return contenders.map(({ name }, i) => {
    const all = rounds.map((answers) => answers[i]);
    const [first, timed] = [all[0], all.slice(-count)];
    const times = timed.map(({ wallMs }) => wallMs).sort((a, b) => a - b);
    const correct = all.every((answer) => answer.correct === true);
    if (!correct) process.exitCode = 1;
    const figures = { medianMs: median(times), firstMs: first.wallMs, coldMs: first.coldMs };
    return { ...all.at(-1), ...figures, name, times, timed, correct };
  });
}

/** A race between `{name, server, request}`s, each from a new process, and its table. */
export async function compare(title, sides, check) {
  if (!WARM_ONLY) await stopServers();
  const contenders = sides.map(({ name, server, request }) => ({ name, run: () => server.ask(request) }));
  const results = await race(contenders, { check, warmUp: true });
  report(title, results);
  return results;
}

export const rangeOf = ({ times }) => `${seconds(times[0])} to ${seconds(times.at(-1))}`;

export function report(title, results) {
  console.log(`\n${title}`);
  const rows = results.map((result) => [
    result.name,
    {
      median: seconds(result.medianMs),
      range: rangeOf(result),
      rounds: result.times.length,
      first: seconds(result.firstMs),
      ...(result.coldMs && { cold: seconds(result.coldMs) }),
      ...(results.length > 1 && { "÷ first row": (result.medianMs / results[0].medianMs).toFixed(2) }),
      ...(result.peakBytes && { "peak memory": megabytes(result.peakBytes) }),
      correct: result.correct,
    },
  ]);
  console.table(Object.fromEntries(rows));
}
