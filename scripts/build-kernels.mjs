/** Compiles each AssemblyScript kernel to WebAssembly, wrapped in a module so that bundles carry it. */
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";

const SOURCES = "src/kernels/assembly";
const OUTPUT = "src/kernels/generated";
const FLAGS = ["-O3", "--converge", "--noAssert", "--enable", "simd", "--runtime", "stub", "--importMemory"];

/** A kernel's own modules lie in a folder of its name. */
function lastChange(source) {
  const folder = source.slice(0, -".ts".length);
  const modules = existsSync(folder) ? readdirSync(folder).map((name) => `${folder}/${name}`) : [];
  return Math.max(...[source, ...modules].map((file) => statSync(file).mtimeMs));
}

export async function buildKernels() {
  mkdirSync(OUTPUT, { recursive: true });
  for (const name of readdirSync(SOURCES).filter((name) => name.endsWith(".ts"))) {
    const [source, target] = [`${SOURCES}/${name}`, `${OUTPUT}/${name}`];
    if (existsSync(target) && statSync(target).mtimeMs > lastChange(source)) continue;
    const { default: asc } = await import("assemblyscript/asc");
    let wasm;
    const { error, stderr } = await asc.main([source, "--outFile", "kernel.wasm", ...FLAGS], {
      writeFile: (_, bytes) => void (wasm = bytes),
    });
    if (error) throw new Error(`${source} does not compile:\n${stderr}`);
    writeFileSync(target, `export default "${Buffer.from(wasm).toString("base64")}" as string;\n`);
  }
}
