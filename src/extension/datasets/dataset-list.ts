import { basename, dirname, relative, sep } from "node:path";
import { formatByName, isPartFile } from "../file-kinds";

export interface Dataset {
  /** A file, or a folder of part files or partition folders. */
  readonly path: string;
  readonly isFolder: boolean;
  /** By the names of its files. */
  readonly format: string;
  readonly files: number;
  readonly bytes: number;
}

const isPartitionFolder = (path: string): boolean => /^[^=]+=/.test(basename(path));

/** Whether a file under `root` looks like data. As in Spark, `_SUCCESS` and hidden names are bookkeeping. */
export function isDataFile(path: string, root: string): boolean {
  const steps = relative(root, path).split(sep);
  const isHidden = steps.some((step) => /^(\.|_(?!.*=)|node_modules$|site-packages$)/.test(step));
  return !isHidden && formatByName(basename(path)) !== undefined;
}

/** The dataset that a file belongs to. It never reaches above `root`. */
function datasetPathOf(file: string, root: string): string {
  let folder = dirname(file);
  if (folder === root || (!isPartFile(basename(file)) && !isPartitionFolder(folder))) return file;
  while (isPartitionFolder(folder) && folder !== root) folder = dirname(folder);
  return folder;
}

/** The data files under `root`, with the files of one table as one entry, in the order of their paths. */
export function groupDatasets(files: readonly { path: string; bytes: number }[], root: string): Dataset[] {
  const datasets = new Map<string, Dataset>();
  for (const file of files) {
    const path = datasetPathOf(file.path, root);
    const { files = 0, bytes = 0, format = formatByName(basename(file.path))! } = datasets.get(path) ?? {};
    datasets.set(path, {
      path,
      isFolder: path !== file.path,
      format,
      files: files + 1,
      bytes: bytes + file.bytes,
    });
  }
  return [...datasets.values()].sort((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }));
}
