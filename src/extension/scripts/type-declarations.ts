/**
 * Puts the declarations of "shufflescope" in `node_modules/@types`, the one place where TypeScript looks with
 * or without a tsconfig. It looks there last, so a real install always wins.
 */
import { existsSync } from "node:fs";
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ShufflescopeError } from "../../runs/problem";

/** scripts/vsix.mjs ships what this file reaches. */
const ENTRY = "experiments/scripts/api.d.ts";
/** The field of package.json that tells our copy from anyone else's folder. */
const MARK = "writtenByShufflescope";

/** `provided`: by an install or by files of the user's own. The others are about our copy. */
export type TypesState = "missing" | "outdated" | "current" | "provided";

export class TypeDeclarations {
  constructor(
    private readonly source: string,
    private readonly version: string,
  ) {}

  /** What a script in `folder` resolves "shufflescope" to, searching upwards as TypeScript does. */
  async find(folder: string): Promise<{ state: TypesState; root?: string }> {
    for (let root = folder; ; root = dirname(root)) {
      if (existsSync(join(root, "node_modules", "shufflescope"))) return { state: "provided", root };
      if (existsSync(copyIn(root))) return { state: await this.stateOfCopy(root), root };
      if (root === dirname(root)) return { state: "missing" };
    }
  }

  /** Serves every script under `root`. */
  async install(root: string): Promise<void> {
    const target = copyIn(root);
    if (existsSync(target) && (await this.stateOfCopy(root)) === "provided") {
      throw new ShufflescopeError(`${target} was not written by Shufflescope, so it is left as it is.`);
    }
    await rm(target, { recursive: true, force: true });
    await mkdir(target, { recursive: true });
    // Marked first and given its version last, so that a copy which was cut short counts as outdated.
    await writeManifest(target, "0.0.0");
    await writeFile(join(target, ".gitignore"), "*\n");
    await cp(this.source, target, { recursive: true });
    await writeManifest(target, this.version);
  }

  private async stateOfCopy(root: string): Promise<TypesState> {
    const manifest = await readFile(join(copyIn(root), "package.json"), "utf8")
      .then((text) => JSON.parse(text) as Record<string, unknown> | null)
      .catch(() => null);
    if (manifest?.[MARK] !== true) return "provided";
    return manifest.version === this.version ? "current" : "outdated";
  }
}

function copyIn(root: string): string {
  return join(root, "node_modules", "@types", "shufflescope");
}

function writeManifest(folder: string, version: string): Promise<void> {
  const manifest = { name: "@types/shufflescope", version, types: ENTRY, [MARK]: true };
  return writeFile(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
