/**
 * Lets a stage of a built-in algorithm name its source line. A whole source map would take a tenth of a second to
 * load, so each bundle gets one that covers the algorithms alone, and their sources are copied beside it.
 */
import { GenMapping, maybeAddSegment, toEncodedMap } from "@jridgewell/gen-mapping";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

export function keepAlgorithmLines(bundles) {
  for (const bundle of bundles) {
    const whole = new TraceMap(readFileSync(`dist/${bundle}.js.map`, "utf8"));
    const part = new GenMapping();
    decodedMappings(whole).forEach((segments, line) => {
      for (const [column, index, sourceLine] of segments) {
        const source = /^\.\.\/src\/(algorithms\/.*)/.exec(whole.sources[index])?.[1];
        // With no columns, this leaves out all but the first segment of each source line.
        if (source) maybeAddSegment(part, line, column, source, sourceLine, 0);
      }
    });
    writeFileSync(`dist/${bundle}.js.lines`, JSON.stringify(toEncodedMap(part)));
  }
  for (const name of readdirSync("dist")) if (name.endsWith(".js.map")) rmSync(`dist/${name}`);
  cpSync("src/algorithms", "dist/algorithms", { recursive: true });
}
