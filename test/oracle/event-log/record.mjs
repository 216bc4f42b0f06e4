/** Has real Spark write an lz4 event log, and records what its UI says of the same application. It needs Python and Java 17. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { askPython, pythonWith } from "../python.mjs";

const python = pythonWith("spark", ["pyspark==4.*"]);
const folder = mkdtempSync(join(tmpdir(), "event-log-"));
const environment = { SPARK_LOCAL_IP: "127.0.0.1", PYSPARK_PYTHON: python };
const { logs, ui } = askPython(python, new URL("record.py", import.meta.url), { folder }, environment);
const recorded = (name) => new URL(`recorded/${name}`, import.meta.url);
mkdirSync(recorded(""), { recursive: true });
for (const [name, bytes] of Object.entries(logs)) writeFileSync(recorded(name), Buffer.from(bytes, "base64"));
writeFileSync(recorded("ui.json.gz"), gzipSync(JSON.stringify(ui)));
rmSync(folder, { recursive: true });
