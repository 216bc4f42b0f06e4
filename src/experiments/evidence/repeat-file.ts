/** An experiment file that repeats one run. */
import { basename, isAbsolute, join, relative, sep } from "node:path";
import { stringify } from "yaml";
import { EXPERIMENT_FILE_VERSION } from "../../protocol/experiment-format";
import type { JsonObject } from "../../runs/json";
import type { Run } from "../../runs/run";
import { mappingOf, valuesOf, withParams, WRITTEN } from "../definition/entry-changes";

/** An entry may leave these to the machine, a setting or a flag. */
const PINNED = ["partitions", "seed", "memoryMb", "loseExecutorAfterStage", "backend"];

/** `home` is the folder that the file will stand in. Undefined for a run that records no entry. */
export function repeatFile({ name, entry, params, axes }: Run, home: string): string | undefined {
  if (!entry) return undefined;
  const { folder, ...rest } = entry as JsonObject & { folder: string };
  const given = mappingOf(entry.params);
  const fixed = valuesOf(params, [...Object.keys(mappingOf(entry.grid)), ...axes, ...PINNED]);
  // What the run wrote is kept: a repeat writes beside its own file.
  const written = Object.entries(entry.algorithm ? valuesOf({ ...given, ...fixed }, WRITTEN) : {}).map(
    ([key, path]): [string, string] => [key, wayFrom(folder, join(home, key, basename(path as string)))],
  );
  const redirected = written.length > 0 ? { ...Object.fromEntries(written), overwrite: true } : {};
  const repeated = { folder: wayFrom(home, folder), ...withParams(rest, { ...fixed, ...redirected }) };
  return stringify({ version: EXPERIMENT_FILE_VERSION, experiments: { [name]: repeated } }, { lineWidth: 0 });
}

function wayFrom(start: string, end: string): string {
  const way = relative(start, end) || ".";
  return isAbsolute(way) ? way : way.split(sep).join("/");
}
