import { isAbsolute, relative, resolve, sep } from "node:path";

/** What stands between any two quotes of a kind on a line, so that an apostrophe in a comment hides nothing. */
const QUOTED = /(['"`])(?=(.*?)\1)/g;
const WILDCARD = /[*?[{]/;

/** Whether SQL text in `folder` quotes `file`, a folder above it, or a glob that starts in such a folder. */
export function mayRead(text: string, folder: string, file: string): boolean {
  return [...text.matchAll(QUOTED)].some(([, , path]) => {
    if (!path) return false;
    const steps = path.split(/[/\\]/);
    const wild = steps.findIndex((step) => WILDCARD.test(step));
    const below = relative(resolve(folder, wild < 0 ? path : steps.slice(0, wild).join("/")), file);
    return below.split(sep)[0] !== ".." && !isAbsolute(below);
  });
}
