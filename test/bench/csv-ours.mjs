/** Our side of the CSV benchmark. The threads stay warm, but each query has a new session, which surveys the file anew. */
import { createInterface } from "node:readline";
import { createSession } from "../../dist/index.js";

for await (const line of createInterface({ input: process.stdin })) {
  const { query, path, threads } = JSON.parse(line);
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const rows = await createSession({ threads })
    .sql(query.replace("$source", () => `csv.\`${path}\``))
    .collect();
  const [wallMs, { user, system }] = [performance.now() - start, process.cpuUsage(cpuBefore)];
  console.log(
    JSON.stringify({
      wallMs,
      cpuMs: (user + system) / 1000,
      peakBytes: process.resourceUsage().maxRSS * 1024,
      rows: rows.map(({ brand, events, revenue }) => [brand, Number(events), revenue]),
    }),
  );
}
