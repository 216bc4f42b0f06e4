/** Our side of the SQL benchmark, through the built library. It answers one request a line and stays warm. */
import { createInterface } from "node:readline";
import { createSession } from "../../dist/index.js";

const session = createSession({ memoryMb: 2048 });

for await (const line of createInterface({ input: process.stdin })) {
  const { sql } = JSON.parse(line);
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const rows = await session.sql(sql).collect();
  const { user, system } = process.cpuUsage(cpu);
  const times = { wallMs: performance.now() - start, cpuMs: (user + system) / 1000 };
  console.log(JSON.stringify({ rows: rows.map((row) => Object.values(row).map(String)), ...times }));
}
await session.stop();
