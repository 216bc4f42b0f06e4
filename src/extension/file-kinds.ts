/** The menus in package.json name the same endings. */
export const EXPERIMENT_FILES = "**/*.experiments.{yaml,yml}";
export const SCRIPT_FILES = "**/*.{ts,js,mts,mjs,cts,cjs}";
export const DATA_FILES = "**/*.{csv,tsv,data}";

export function isScriptFile(path: string): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

export function isExperimentFile(path: string): boolean {
  return /\.experiments\.ya?ml$/.test(path);
}
