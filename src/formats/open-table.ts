import { resolveFiles } from "./resolve-files";
import type { OpenOptions, Parallel, Table } from "./table";
import { detectTextFormat, TEXT_FORMATS } from "./text-formats";

/** Opens a file, a folder or a glob, in the format that the options name or else the one that its content shows. */
export async function openTable(
  path: string,
  options: OpenOptions & { readonly format?: string },
  parallel: Parallel,
): Promise<Table> {
  const files = resolveFiles(path);
  const format = TEXT_FORMATS.find(({ name }) => name === options.format) ?? detectTextFormat(files, options);
  return format.open({ path, files }, options, parallel);
}
