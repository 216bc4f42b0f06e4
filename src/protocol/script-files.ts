/** In the order that an import without an ending tries them. The menus in package.json name the same. */
export const SCRIPT_ENDINGS = ["ts", "js", "mts", "mjs", "cts", "cjs"];

export function isScriptFile(path: string): boolean {
  return SCRIPT_ENDINGS.some((ending) => path.toLowerCase().endsWith(`.${ending}`));
}
