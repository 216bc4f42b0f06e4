/** Memory under a budget. Each job runs from the CLI in a process of its own, which reports its own peak. */
import { execFileSync } from "node:child_process";
import { here, megabytes, seconds } from "./harness.mjs";

const BUDGET_MB = "256";

function run(name) {
  const flags = ["--only", name, "--memory", BUDGET_MB, "--json", "--workspace", here("../../.cache/bench")];
  const output = execFileSync(process.execPath, [
    here("../../dist/cli.js"),
    "run",
    here("memory-jobs.ts"),
    ...flags,
  ]);
  const [outcome] = JSON.parse(output).experiments[0].runs;
  if (!outcome.result.isRight) process.exitCode = 1;
  return outcome;
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

export function benchMemory() {
  console.log(`\n2 GiB of records, with a budget of ${BUDGET_MB} MiB`);
  const large = ["groupByKey", "sortBy"].map((name) => {
    const { wallMs, totals, result } = run(name);
    const sizes = { shuffled: megabytes(totals.shuffleWriteBytes), spilled: megabytes(totals.spillBytes) };
    return [
      name,
      { time: seconds(wallMs), ...sizes, "peak memory": megabytes(result.peakBytes), right: result.isRight },
    ];
  });
  console.table(Object.fromEntries(large));

  const { rounds, isRight } = run("iterations").result;
  console.log(`\n200 rounds of PageRank on 20,000 pages (${isRight ? "right" : "WRONG"}), medians`);
  const spans = [0, 40, 80, 120, 160].map((first) => {
    const span = rounds.slice(first, first + 40);
    const row = {
      "a round": `${median(span.map(({ ms }) => ms)).toFixed(0)} ms`,
      memory: megabytes(median(span.map(({ bytes }) => bytes))),
    };
    return [`rounds ${first + 1} to ${first + 40}`, row];
  });
  console.table(Object.fromEntries(spans));
}
