/** Our side, through the built library. Like the peer, it answers one request a line and stays warm. */
import { createInterface } from "node:readline";
import { runExperiments } from "../../dist/index.js";

for await (const line of createInterface({ input: process.stdin })) {
  const { experiments } = await runExperiments(JSON.parse(line).file);
  const [{ wallMs, result }] = experiments[0].runs;
  console.log(
    JSON.stringify({ wallMs, correct: result.correct, peakBytes: process.resourceUsage().maxRSS * 1024 }),
  );
}
