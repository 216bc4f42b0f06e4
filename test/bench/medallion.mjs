/** The lab `medallion` on a wide file, from the CLI and with its defaults. MEDALLION_MB sets another size than 2 GiB. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import { here, megabytes, seconds } from "./harness.mjs";
import { scaled } from "./options.mjs";
import { COLUMNS, writeProducts } from "./wide-products.mjs";

const BYTES = scaled(Number(process.env.MEDALLION_MB ?? 2048) * 2 ** 20);
const MOST_RESIDENT_BYTES = 1.5e9;

/** Both variants run in the one process, whose peak is the operating system's count. */
async function run(folder, file) {
  const watched = ["--import", new URL("watched-process.mjs", import.meta.url).href];
  const args = [...watched, here("../../dist/cli.js"), "medallion", "--data", file, "--json"];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["ignore", "pipe", "pipe"] });
  const seen = { lines: new Set(), longestPauseMs: 0, peakBytes: NaN };
  let last = performance.now();
  createInterface({ input: child.stderr }).on("line", (line) => {
    if (line.startsWith("peak bytes")) seen.peakBytes = Number(line.split(" ")[2]);
    if (seen.lines.has(line)) return;
    seen.lines.add(line);
    seen.longestPauseMs = Math.max(seen.longestPauseMs, performance.now() - last);
    last = performance.now();
  });
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "close")]);
  if (code !== 0) throw new Error([...seen.lines].slice(-5).join("\n"));
  return { ...seen, ...JSON.parse(output).experiments[0] };
}

export async function bench(folder) {
  const file = join(folder, "products.tsv");
  const { rows, grades } = writeProducts(file, BYTES);
  console.log(`\nmedallion on ${megabytes(statSync(file).size)}: ${rows} rows of ${COLUMNS.length} columns`);
  const { runs, agree, lines, longestPauseMs, peakBytes } = await run(folder, file);
  const variants = runs.map(({ params, result, totals, wallMs }) => {
    const counted = Object.fromEntries(
      result.byNutriscore.map((row) => [row.nutriscore_grade, row.products]),
    );
    const right = agree && result.rows === rows && isDeepStrictEqual(counted, grades);
    if (!right) process.exitCode = 1;
    return [params.plan, { time: seconds(wallMs), written: megabytes(totals.outputBytes), right }];
  });
  console.table(Object.fromEntries(variants));

  const [surveying, running] = [/surveying/, /tasks$/].map(
    (kind) => [...lines].filter((line) => kind.test(line)).length,
  );
  console.log(
    `Progress: ${surveying} steps of the surveys, ${running} of the stages, at most ${seconds(longestPauseMs)} apart`,
  );
  console.log(`Peak resident memory: ${megabytes(peakBytes)}, of at most ${megabytes(MOST_RESIDENT_BYTES)}`);
  if (!(peakBytes < MOST_RESIDENT_BYTES) || running === 0) process.exitCode = 1;
}
