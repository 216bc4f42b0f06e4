/** Starts other programs in the same way on every system, whatever the paths hold. Needs no package. */
import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

const isWindows = process.platform === "win32";

/** Runs a program to its end and throws if it fails. With `stdio: "pipe"`, returns its standard output. */
export function run(program, args, options = {}) {
  // Windows starts a batch file only through its shell, which takes one line of text.
  const result = /\.(cmd|bat)$/i.test(program)
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(" "), {
        stdio: "inherit",
        shell: true,
        ...options,
      })
    : spawnSync(program, args, { stdio: "inherit", ...options });
  if (result.status !== 0) {
    const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
    const output = `${result.stdout ?? ""}${result.stderr ?? ""}`;
    throw new Error(`${[program, ...args].join(" ")} failed (${cause}).\n${output}`.trimEnd());
  }
  return result.stdout?.toString();
}

export const node = (args, options) => run(process.execPath, args, options);

export const npm = (args, options) => run(findOnPath("npm") ?? "npm", args, options);

export function findOnPath(name) {
  const endings = isWindows ? [".exe", ".cmd", ".bat"] : [""];
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(isProgram);
}

function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The body of a script. A failed step has explained itself, so a stack trace would only bury that. */
export async function main(steps) {
  try {
    await steps();
  } catch (error) {
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}
