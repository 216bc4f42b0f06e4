import { expect, test } from "vitest";
import { lineHover } from "../../../src/extension/source-metrics/line-hover";
import { describeLine, lineMetrics } from "../../../src/runs/line-metrics";
import { runFromEvents } from "../../../src/runs/reducer";
import { RunStore } from "../../../src/experiments/store/run-store";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

const WORDS = "a b\nb c\nc a\na a\n";
const SCRIPT = `import { experiment } from "shufflescope";
experiment("lines", async (session) => {
  const words = session.textFile("words.txt", 1).flatMap((line) => line.split(" "));
  const counts = words.map((word) => [word, 1]).reduceByKey((a, b) => a + b);
  const often = counts.filter(([, count]) => count > 2);
  return [await often.count(), await often.count()];
});
`;

test("a line has the rows that left it, and the bytes that it read or had shuffled", async () => {
  const folder = tempFolder({ "words.txt": WORDS, "lines.ts": SCRIPT });
  const { stdout } = await runCli(folder, "run", "lines.ts", "--json", "--threads", "1");
  const [{ id, totals }] = JSON.parse(stdout).experiments[0].runs;
  const lines = lineMetrics(runFromEvents(await new RunStore(folder).load(id)));
  // The second count finds the shuffle written, and computes only what follows it.
  expect(lines.map((line) => [line.line, describeLine(line).replace(/ · [\d.]+ m?s$/, "")])).toEqual([
    [3, `8 rows · ${WORDS.length} B read`],
    [4, `6 rows in 2 stages · ${totals.shuffleWriteBytes} B shuffled`],
    [5, "2 rows in 2 stages"],
  ]);

  const hover = lineHover("[x](command:y)", id, lines[0]);
  expect(hover).toContain("**\\[x\\](command:y)**");
  expect(hover).toMatch(/- textFile, in stage 0: 4 rows.*\n- flatMap, in stage 0: 8 rows/);
});
