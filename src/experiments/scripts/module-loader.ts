/**
 * Loads a script and the files that it imports, with nothing installed in the workspace. Each loading starts afresh,
 * so edits take effect in a warm driver. Sucrase strips the types and keeps every line where it was, so stack traces
 * need no source map.
 */
import { readFileSync, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, resolve } from "node:path";
import { Script } from "node:vm";
import { transform } from "sucrase";
import { asSpeltOnDisk } from "../../formats/spelling";
import { SCRIPT_ENDINGS } from "../../protocol/script-files";
import { loadPackage } from "../../rdd/shipping/library";
import { DRIVER_ONLY } from "../../rdd/shipping/pack";
import { ShufflescopeError } from "../../runs/problem";
import { decodeSource } from "../definition/document";

export class ModuleLoader {
  private readonly modules = new Map<string, { exports: unknown }>();

  /** `api` is what "shufflescope" stands for, whatever version the workspace may have installed. */
  constructor(private readonly api: object) {}

  /** Every file loaded so far, packages apart. */
  get files(): string[] {
    return [...this.modules.keys()];
  }

  /** The entry alone may `await` at its top level. */
  async loadEntry(file: string): Promise<void> {
    await this.evaluate(file, "async ");
  }

  private require(specifier: string, importer: string): unknown {
    if (specifier === "shufflescope") return this.api;
    if (isBuiltin(specifier)) return loadPackage(specifier);
    if (!specifier.startsWith(".") && !isAbsolute(specifier))
      return loadPackage(findPackage(specifier, importer));
    const file = findFile(resolve(dirname(importer), specifier), specifier);
    if (!this.modules.has(file)) this.evaluate(file, "");
    return this.modules.get(file)!.exports;
  }

  private evaluate(file: string, modifier: string): unknown {
    const module = { exports: {} as unknown };
    this.modules.set(file, module);
    const text = decodeSource(readFileSync(file));
    if (extname(file) === ".json") return (module.exports = JSON.parse(text) as unknown);
    const run = compile(file, text, modifier);
    const advice = { [DRIVER_ONLY]: "Import the module at the top of the file instead." };
    const require = Object.assign((specifier: string) => this.require(specifier, file), advice);
    return run(module.exports, require, module, file, dirname(file));
  }
}

function compile(file: string, text: string, modifier: string): (...scope: unknown[]) => unknown {
  try {
    const transforms = /ts$/i.test(file) ? (["typescript", "imports"] as const) : (["imports"] as const);
    const { code } = transform(text.replace(/^#!/, "//"), {
      transforms: [...transforms],
      disableESTransforms: true,
    });
    const wrapped = `(${modifier}function (exports, require, module, __filename, __dirname) {${withApostrophes(code, text)}\n})`;
    return new Script(wrapped, { filename: file }).runInThisContext() as (...scope: unknown[]) => unknown;
  } catch (error) {
    // Sucrase gives a position; V8 starts the stack with "file:line".
    const { message, loc, stack = "" } = error as SyntaxError & { loc?: { line: number } };
    const line = loc?.line ?? (Number(/^.*:(\d+)\n/.exec(stack)?.[1]) || undefined);
    const hint = message.includes("import.meta") ? " Use __dirname or __filename." : "";
    throw new ShufflescopeError(`Syntax error: ${message.replace(/ \(\d+:\d+\)$/, "")}.${hint}`, {
      file,
      line,
    });
  }
}

/** Sucrase puts an import's path between single quotes as it stands, so `"./l'été"` would end too soon. */
function withApostrophes(code: string, source: string): string {
  let mended = code;
  for (const [, path] of source.matchAll(/\b(?:from|import)\s*"([^"\n]*'[^"\n]*)"/g))
    mended = mended.replaceAll(`require('${path!}')`, () => `require("${path!}")`);
  return mended;
}

/** As TypeScript does: the extension can be left out, and `./a.js` can mean `./a.ts`. */
function findFile(path: string, specifier: string): string {
  const candidates = [
    path,
    path.replace(/js$/, "ts"),
    ...[path, resolve(path, "index")].flatMap((stem) =>
      [...SCRIPT_ENDINGS, "json"].map((ending) => `${stem}.${ending}`),
    ),
  ];
  const found = candidates.map(asSpeltOnDisk).find(isFile);
  if (found === undefined)
    throw new ShufflescopeError(`Cannot import "${specifier}": there is no such file.`);
  return found;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function findPackage(specifier: string, importer: string): string {
  try {
    return createRequire(importer).resolve(specifier);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND";
    throw new ShufflescopeError(
      `Cannot import "${specifier}": ${isAbsent ? "it is not installed beside the script" : "it has no entry for require()"}.`,
    );
  }
}
