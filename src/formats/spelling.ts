import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";

/**
 * An absolute path with its accents encoded as on the disk. A keyboard gives `é` as one character, and a file that
 * came from macOS may have it as two. They look the same, and only macOS takes one for the other. A name that exists
 * as it is given stays, and so does one that exists in neither way.
 */
export function asSpeltOnDisk(path: string): string {
  const hasOneSpelling = path.normalize("NFC") === path.normalize("NFD");
  if (hasOneSpelling || !isAbsolute(path) || path === dirname(path) || existsSync(path)) return path;
  const [folder, name] = [asSpeltOnDisk(dirname(path)), basename(path)];
  const twins = namesIn(folder).filter((each) => each.normalize() === name.normalize());
  return join(folder, twins.length === 1 ? twins[0]! : name);
}

/** What is wrong with the folder is for the caller to find, and to name. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
