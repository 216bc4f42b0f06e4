/** The menus in package.json name the same endings. */
export const EXPERIMENT_FILES = "**/*.experiments.{yaml,yml}";
export const DATA_FILES = "**/*.{csv,tsv,data}";

export function isExperimentFile(path: string): boolean {
  return /\.experiments\.ya?ml$/.test(path);
}
