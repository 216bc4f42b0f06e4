/**
 * Records what real PySpark gives for the cases, so that the test needs no JVM. It needs Python and Java 17.
 * With `--new`, the cases that have an answer keep it.
 */
import { readFileSync } from "node:fs";
import { askPySpark, writeRecording } from "../python.mjs";
import { CASES, FRAMES } from "./cases.mjs";

/** The few places where the JavaScript of a case is not Python too. record.py supplies the rest. */
const asPython = (code) =>
  code
    .replace(/\.(and|or|as|except)\(|\b(not)\(/g, (all) => all.replace("(", "_("))
    .replace(/\(([\w, ]*)\) =>/g, "lambda $1:");

const recording = new URL("recorded.json", import.meta.url);
const kept = process.argv.includes("--new") ? JSON.parse(readFileSync(recording, "utf8")).cases : {};
const wanted = CASES.filter(({ code }) => !(code in kept));

const { version, cases } = askPySpark(new URL("record.py", import.meta.url), {
  frames: FRAMES,
  cases: Object.fromEntries(wanted.map(({ code, python = code }) => [code, asPython(python)])),
});
writeRecording(
  recording,
  version,
  Object.fromEntries(CASES.map(({ code }) => [code, cases[code] ?? kept[code]])),
);
