import { statSync } from "node:fs";
import { resolveFiles } from "../../formats";

/** Text that changes when the file does. */
export function versionOf(file: string): string {
  const { size, mtimeMs } = statSync(file);
  return `${file} ${size} ${mtimeMs}`;
}

/** Of the files that a file, a folder or a glob stands for. */
export function versionsOf(path: string): string[] {
  return resolveFiles(path).map(versionOf);
}
