/** The least that any reader of a zstd log must do: decompress it, and parse each line. It adds up what the check needs. */
import { readFileSync } from "node:fs";
import { decompress } from "fzstd";

const totals = { tasks: 0, inputBytes: 0, shuffleWriteBytes: 0 };
const text = Buffer.from(decompress(readFileSync(process.argv[2]))).toString();
for (const line of text.trimEnd().split("\n")) {
  const { Event, "Task Metrics": metrics } = JSON.parse(line);
  if (Event !== "SparkListenerTaskEnd") continue;
  totals.tasks++;
  totals.inputBytes += metrics["Input Metrics"]["Bytes Read"];
  totals.shuffleWriteBytes += metrics["Shuffle Write Metrics"]["Shuffle Bytes Written"];
}
console.log(JSON.stringify({ totals, bytes: text.length }));
