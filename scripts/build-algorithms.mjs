/**
 * Builds dist/algorithms.js. To capture a closure, V8 copies every variable of every scope around it, and a bundle is
 * one scope. So the algorithms, which are full of closures, stay out of the engine's bundles. Theirs is a function
 * from what they import to what they export, which each of the others calls with its own copy of the engine.
 */
import { GenMapping, maybeAddSegment, toEncodedMap } from "@jridgewell/gen-mapping";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { parse } from "acorn";
import * as esbuild from "esbuild";
import { analyze } from "eslint-scope";
import { cpSync, writeFileSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { inProject } from "./project.mjs";

const [FOLDER, BUNDLE] = [inProject("src/algorithms"), "dist/algorithms.js"];
const isWithin = (path) => `${path}${sep}`.startsWith(`${FOLDER}${sep}`);

const allElseExternal = {
  name: "all-else-external",
  setup: ({ onResolve }) =>
    onResolve({ filter: /./ }, ({ path, resolveDir, importer }) => {
      if (!importer || (path.startsWith(".") && isWithin(resolve(resolveDir, path)))) return undefined;
      const fromFolder = path.startsWith(".") ? relative(FOLDER, resolve(resolveDir, path)) : path;
      return { path: fromFolder.replaceAll(sep, "/"), external: true };
    }),
};

/** Gives the plugin that makes another bundle use this one. */
export async function buildAlgorithms(options) {
  const { outputFiles } = await esbuild.build({
    ...options,
    entryPoints: { algorithms: "src/algorithms/index.ts" },
    format: "esm",
    sourcemap: "external",
    write: false,
    plugins: [allElseExternal],
  });
  const [map, code] = [".map", ".js"].map((end) => outputFiles.find(({ path }) => path.endsWith(end)).text);
  const { factory, standIn } = asFactory(code);
  writeFileSync(BUNDLE, factory);
  writeFileSync(`${BUNDLE}.lines`, JSON.stringify(linesOf(map)));
  cpSync(FOLDER, "dist/algorithms", { recursive: true });
  return {
    name: "algorithms-apart",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\.\/algorithms\.js$/ }, ({ path }) => ({ path, external: true }));
      onLoad({ filter: /[\\/]algorithms[\\/]/ }, ({ path }) => {
        if (path === resolve(FOLDER, "index.ts")) return { contents: standIn, resolveDir: FOLDER };
        if (isWithin(path)) throw new Error("Import this through src/algorithms/index.ts.");
        return undefined;
      });
    },
  };
}

/** The module as a function, with every line in its place, and a module that calls that function. */
function asFactory(code) {
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true });
  const scopes = analyze(program, { ecmaVersion: 2024, sourceType: "module", fallback: "iteration" });
  const imports = program.body.filter(({ type }) => type === "ImportDeclaration");
  const exports = program.body.find(({ type }) => type === "ExportNamedDeclaration");
  const variables = imports.flatMap((node) => scopes.getDeclaredVariables(node));
  const given = variables.map((variable) => `${variable.name}: ${narrowed(variable, code)}`);
  const taken = exports.specifiers.map(({ exported, local }) => `${exported.name}: ${local.name}`);

  const blanked = ({ start, end }) => code.slice(start, end).replace(/.+/g, "");
  const body = [...imports, exports].reduceRight(
    (text, node) => text.slice(0, node.start) + blanked(node) + text.slice(node.end),
    code,
  );
  const names = variables.map(({ name }) => name).join(", ");
  return {
    factory: `"use strict"; module.exports = (function ({ ${names} }) { ${body}return { ${taken.join(", ")} }; });\n`,
    standIn: `${imports.map(({ start, end }) => code.slice(start, end)).join("\n")}
      export const { ${exports.specifiers.map(({ exported }) => exported.name).join(", ")} } =
        require("./algorithms.js")({ ${given.join(", ")} });`,
  };
}

/** A namespace is cut down to the members that are named, or all of zod would be bundled. */
function narrowed({ name, defs, references }, code) {
  const members = references.map(
    ({ identifier: { end } }) => /^\.(\w+)/.exec(code.slice(end, end + 99))?.[1],
  );
  if (defs[0].node.type !== "ImportNamespaceSpecifier" || members.includes(undefined)) return name;
  return `{ ${[...new Set(members)].map((member) => `${member}: ${name}.${member}`).join(", ")} }`;
}

/** Lets a stage name its source line. Without columns, the map keeps only the first segment of each, and loads quickly. */
function linesOf(map) {
  const [whole, lines] = [new TraceMap(map), new GenMapping()];
  decodedMappings(whole).forEach((segments, line) => {
    for (const [column, index, sourceLine] of segments) {
      const source = whole.sources[index]?.replace("../src/", "");
      if (source) maybeAddSegment(lines, line, column, source, sourceLine, 0);
    }
  });
  return toEncodedMap(lines);
}
