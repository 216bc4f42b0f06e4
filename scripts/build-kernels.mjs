/** Compiles each AssemblyScript kernel to WebAssembly, wrapped in a module so that bundles carry it. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const SOURCES = "src/kernels/assembly";
const OUTPUT = "src/kernels/generated";
const FLAGS = ["-O3", "--converge", "--noAssert", "--enable", "simd", "--runtime", "stub", "--importMemory"];

/** A kernel's own modules lie in a folder of its name. */
function lastChange(source) {
  const folder = source.slice(0, -".ts".length);
  const modules = existsSync(folder) ? readdirSync(folder).map((name) => `${folder}/${name}`) : [];
  return Math.max(...[source, ...modules].map((file) => statSync(file).mtimeMs));
}

/** The linter and the formatter cannot parse a decorator on a function, so the sources have `// @inline`. */
function readSource(name, folder) {
  const file = resolve(folder, name);
  return existsSync(file) ? readFileSync(file, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
}

export async function buildKernels() {
  mkdirSync(OUTPUT, { recursive: true });
  for (const name of readdirSync(SOURCES).filter((name) => name.endsWith(".ts"))) {
    const [source, target] = [`${SOURCES}/${name}`, `${OUTPUT}/${name}`];
    if (existsSync(target) && statSync(target).mtimeMs > lastChange(source)) continue;
    const { default: asc } = await import("assemblyscript/asc");
    let wasm;
    const { error, stderr } = await asc.main([source, "--outFile", "kernel.wasm", ...FLAGS], {
      readFile: readSource,
      writeFile: (_, bytes) => void (wasm = bytes),
    });
    if (error) throw new Error(`${source} does not compile:\n${stderr}`);
    writeFileSync(target, `export default "${Buffer.from(wasm).toString("base64")}" as string;\n`);
  }
}
