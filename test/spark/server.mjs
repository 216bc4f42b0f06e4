/** The suite's one Connect server. With SHUFFLESCOPE_TEST_SPARK=sc://127.0.0.1:PORT,EVENT_LOG_FOLDER it uses a running one. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startConnectServer } from "./processes.mjs";

export default async function setUp({ provide }) {
  if (process.env.SHUFFLESCOPE_TEST_SPARK) {
    const [backend, eventLogFolder] = process.env.SHUFFLESCOPE_TEST_SPARK.split(",");
    return provide("spark", { backend, eventLogFolder });
  }
  const folder = mkdtempSync(join(tmpdir(), "shufflescope-spark-"));
  const { stop, ...spark } = await startConnectServer(folder);
  provide("spark", spark);
  return async () => {
    await stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
