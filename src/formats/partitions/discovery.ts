/** The columns that `key=value` folders add to the files inside them. */
import type { DataType, Field } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { ShufflescopeError } from "../../runs/problem";
import { typeNamed } from "../given-type";
import type { ListedFile } from "../resolve-files";
import type { OpenOptions } from "../table";
import { parseFolderName, type PartitionStep } from "./folder-names";
import { inferType, parseValue } from "./values";

export interface Partitioning {
  readonly fields: readonly Field[];
  /** For each file, a cell for each field. */
  readonly cells: readonly (readonly (Cell | null)[])[];
}

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export function discoverPartitions(files: readonly ListedFile[], options: OpenOptions): Partitioning {
  const steps = files.map(({ folders }) => folders.map(parseFolderName));
  const keys = steps[0]!.map(({ key }) => key);
  refuseConflicts(files, steps);
  const fields = keys.map((key, level): Field => {
    const given = options.schema?.find(({ name }) => isSameName(name, key));
    const inferred = (): DataType => {
      if (options.inferSchema === false) return "string";
      const type = inferType(steps.map((path) => path[level]!.value));
      return options.inferDates === false && (type === "date" || type === "timestamp") ? "string" : type;
    };
    const [, named] = Object.entries(options.types ?? {}).find(([name]) => isSameName(name, key)) ?? [];
    return {
      name: given?.name ?? key,
      type: named ? typeNamed(named) : (given?.type ?? inferred()),
      nullable: true,
    };
  });
  const cells = steps.map((path, file) =>
    path.map(({ key, value }, level) => {
      const { type } = fields[level]!;
      const cell = value === null ? null : parseValue(value, type);
      if (cell !== undefined) return cell;
      throw new ShufflescopeError(`Its folder gives ${key} the value "${value!}", which is no ${type}.`, {
        file: files[file]!.path,
      });
    }),
  );
  return { fields, cells };
}

function refuseConflicts(files: readonly ListedFile[], steps: readonly (readonly PartitionStep[])[]): void {
  const describe = (path: readonly PartitionStep[]): string =>
    path.length === 0
      ? "no partition folder"
      : `the partition folders ${path.map(({ key }) => `${key}=…`).join("/")}`;
  const first = steps[0]!;
  const odd = steps.findIndex((path) => !isSameName(describe(path), describe(first)));
  if (odd !== -1) {
    throw new ShufflescopeError(
      `This file is in ${describe(steps[odd]!)}, but ${files[0]!.path} is in ${describe(first)}. Read them apart.`,
      { file: files[odd]!.path },
    );
  }
  if (new Set(first.map(({ key }) => key.toLowerCase())).size < first.length)
    throw new ShufflescopeError(`This file is in ${describe(first)}, which name a column twice.`, {
      file: files[0]!.path,
    });
}
