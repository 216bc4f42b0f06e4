/** Has real Spark write an lz4 event log, and records what its UI says of the same application. It needs Python and Java 17. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { askPySpark } from "../python.mjs";

const folder = mkdtempSync(join(tmpdir(), "event-log-"));
const { logs, ui } = askPySpark(new URL("record.py", import.meta.url), { folder });
const recorded = (name) => new URL(`recorded/${name}`, import.meta.url);
mkdirSync(recorded(""), { recursive: true });
for (const [name, bytes] of Object.entries(logs)) writeFileSync(recorded(name), Buffer.from(bytes, "base64"));
writeFileSync(recorded("ui.json.gz"), gzipSync(JSON.stringify(ui)));
rmSync(folder, { recursive: true });
