import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const ROUNDS = 5;

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

/** A process that answers each line of JSON with one. */
export function serve(command, args, env = process.env) {
  const child = spawn(command, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      return JSON.parse((await answers.next()).value);
    },
    close: () => child.stdin.end(),
  };
}

/** The contenders take turns. The first round is each one's cold run, and is kept out of its median. */
export async function race(contenders) {
  const rounds = contenders.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, { run }] of contenders.entries()) rounds[i].push(await run());
  }
  return contenders.map(({ name }, i) => {
    const [cold, ...warm] = rounds[i];
    const times = warm.map(({ wallMs }) => wallMs).sort((a, b) => a - b);
    return { name, ...warm.at(-1), coldMs: cold.wallMs, medianMs: times[ROUNDS >> 1], times };
  });
}

export const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

export function report(title, results) {
  console.log(`\n${title}`);
  const rows = results.map(({ name, medianMs, times, coldMs, correct, peakBytes }) => [
    name,
    {
      median: seconds(medianMs),
      range: `${seconds(times[0])} to ${seconds(times.at(-1))}`,
      first: seconds(coldMs),
      ...(results.length > 1 && { "÷ ours": (medianMs / results[0].medianMs).toFixed(2) }),
      ...(peakBytes && { "peak memory": megabytes(peakBytes) }),
      correct,
    },
  ]);
  console.table(Object.fromEntries(rows));
}
