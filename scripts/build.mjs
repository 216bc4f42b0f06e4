/** Builds everything into dist/. With arguments, only the named targets: `node scripts/build.mjs webview`. */
import * as esbuild from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildAlgorithms } from "./build-algorithms.mjs";
import { buildKernels } from "./build-kernels.mjs";
import { lateEntries, loadLate } from "./build-late.mjs";
import { KERNEL_RUNTIME, writeNotices } from "./build-notices.mjs";
import { isBuilt, stampBuild } from "./build-stamp.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const require = createRequire(import.meta.url);

const ELK_WORKER = "node_modules/elkjs/lib/elk-worker.min.js";
const shipped = [ELK_WORKER, KERNEL_RUNTIME];

/** Gives the files that went into the bundles. */
async function build(options) {
  const { metafile } = await esbuild.build({ ...options, metafile: true });
  const files = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  shipped.push(...files);
  return files;
}

// Never minified and without `keepNames`: closures travel to executors as their source text.
const node = {
  bundle: true,
  platform: "node",
  target: "node20",
  outdir: "dist",
  logLevel: "warning",
  // Some libraries give this to `createRequire`, and a CommonJS bundle has no `import.meta`.
  define: { "import.meta.url": "__filename" },
};

/** gRPC, protobuf and Arrow stay out of the other bundles, which load them when a backend is named. */
const connectApart = {
  name: "connect-apart",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/wire\/index$/ }, () => ({ path: "./connect.js", external: true })),
};

/** The modules share one copy of the editor's API. A copy for each would add half again to the time to activate. */
const vscodeOnce = {
  name: "vscode-once",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === "once" ? { path, external: true } : { path, namespace: "once" },
    );
    onLoad({ filter: /./, namespace: "once" }, () => ({ contents: 'export * from "vscode";' }));
  },
};

/** Two thirds of the extension's code, which its activation does not need. */
const PARSERS = ["acorn", "yaml"];
/** Half of the engine's. A thread that runs a query over UTF-8 text needs none of them. */
const SELDOM_USED = [
  ...[...PARSERS, "eslint-scope", "sucrase", "chardet", "iconv-lite"],
  ...["@openpgp/seek-bzip", "fflate", "fzstd", "hyparquet-compressors", "pako", "tinyglobby"],
  ...["node:child_process", "node:crypto", "node:inspector", "node:inspector/promises", "node:zlib"],
];

const targets = {
  async extension() {
    const entryPoints = { extension: "src/extension/extension.ts" };
    await build({ ...node, entryPoints, plugins: [vscodeOnce, loadLate(PARSERS)] });
    await build({ ...node, entryPoints: lateEntries(PARSERS) });
  },

  async webview() {
    const files = await build({
      bundle: true,
      minify: true,
      target: "es2023",
      entryPoints: {
        main: "webview/main.ts",
        preview: "webview/preview/main.ts",
        report: "webview/report/main.ts",
      },
      outdir: "dist/webview",
      logLevel: "warning",
    });
    copyFileSync(ELK_WORKER, "dist/webview/elk-worker.min.js");
    writeNotices(
      "This page holds code of these packages, each under its own licence.",
      [ELK_WORKER, ...files],
      "dist/webview/notices.txt",
    );
  },

  async engine() {
    await buildKernels();
    const engine = { ...node, external: ["@napi-rs/nice"], plugins: [connectApart, loadLate(SELDOM_USED)] };
    await build({
      ...engine,
      entryPoints: {
        index: "src/driver/index.ts",
        cli: "src/cli/main.ts",
        driver: "src/driver/driver-process.ts",
      },
      plugins: [...engine.plugins, await buildAlgorithms(node)],
    });
    await build({
      ...engine,
      entryPoints: {
        executor: "src/driver/executor-thread.ts",
        connect: "src/spark/connect/wire/index.ts",
        // piscina looks for this file beside the bundle that holds it.
        worker: join(dirname(require.resolve("piscina")), "worker.js"),
      },
    });
    await build({ ...node, entryPoints: lateEntries(SELDOM_USED) });
  },

  types: () =>
    execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
      stdio: "inherit",
    }),
};

mkdirSync("dist", { recursive: true });
if (isBuilt()) process.exit();
const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(targets)) await targets[name]();
if (named.length === 0) {
  writeNotices(
    "Shufflescope's bundles hold these packages, each under its own licence.",
    shipped,
    "dist/third-party-notices.txt",
  );
  stampBuild();
}
