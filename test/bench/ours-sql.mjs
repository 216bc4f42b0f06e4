/** Our side of the SQL benchmark, through the built library. It answers one request a line and stays warm. */
import { createInterface } from "node:readline";
import { createSession } from "../../dist/index.js";

const session = createSession({ memoryMb: 2048 });

for await (const line of createInterface({ input: process.stdin })) {
  const { table, sql } = JSON.parse(line);
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const frame = session.sql(sql);
  if (table) frame.cache().createOrReplaceTempView(table);
  const row = table ? [await frame.count()] : Object.values((await frame.collect())[0]);
  const { user, system } = process.cpuUsage(cpu);
  console.log(
    JSON.stringify({
      row: row.map(Number),
      wallMs: performance.now() - start,
      cpuMs: (user + system) / 1000,
    }),
  );
}
await session.stop();
