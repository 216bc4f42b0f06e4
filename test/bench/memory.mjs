/** Memory under a budget. Each job runs from the CLI in a process of its own, which reports its own peak. */
import { execFileSync } from "node:child_process";
import { counted, here, median, megabytes, seconds } from "./harness.mjs";
import { SCALE } from "./options.mjs";

const BUDGET_MB = "256";

function run(folder, name) {
  const flags = ["--only", name, "--memory", BUDGET_MB, "--json", "--workspace", folder];
  const output = execFileSync(
    process.execPath,
    [here("../../dist/cli.js"), "run", here("memory-jobs.ts"), ...flags],
    { env: { ...process.env, BENCH_SCALE: SCALE } },
  );
  const [outcome] = JSON.parse(output).experiments[0].runs;
  if (!outcome.result.isRight) process.exitCode = 1;
  return outcome;
}

export function bench(folder) {
  console.log(`\nRecords of 1 KiB, with a budget of ${BUDGET_MB} MiB`);
  const large = ["groupByKey", "sortBy"].map((name) => {
    const { wallMs, totals, result } = run(folder, name);
    const sizes = { shuffled: megabytes(totals.shuffleWriteBytes), spilled: megabytes(totals.spillBytes) };
    return [
      name,
      {
        records: result.records,
        time: seconds(wallMs),
        ...sizes,
        "peak memory": megabytes(result.peakBytes),
        right: result.isRight,
      },
    ];
  });
  console.table(Object.fromEntries(large));

  const { pages, rounds, isRight } = run(folder, "iterations").result;
  console.log(
    `\n200 rounds of PageRank on ${counted(pages)} pages (${isRight ? "right" : "WRONG"}), medians`,
  );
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
