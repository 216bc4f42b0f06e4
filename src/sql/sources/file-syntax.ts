/** From what `session.read` or SQL's `USING … OPTIONS` was told, to the leaf of a query. */
import * as z from "zod";
import { resolvePath } from "../../formats/resolve-files";
import type { ReadOptions } from "../../protocol/read-options";
import { readOptionsSchema } from "../../protocol/read-options-schema";
import type { FileReference } from "../parser/parser";
import type { SourceSyntax } from "../syntax";
import { checkedOptions, type GivenOptions, type OptionTable, splitPath } from "./spark-options";

export type FileSyntax = SourceSyntax & { kind: "file" };

type FileOptions = ReadOptions & { readonly rowPosition?: string };

const READ_OPTIONS: OptionTable<FileOptions> = {
  purpose: "read",
  schema: readOptionsSchema.extend({ rowPosition: z.string("the name of a column").optional() }),
  synonyms: {
    delimiter: "sep",
    charset: "encoding",
    ignoreLeadingWhiteSpace: "trim",
    ignoreTrailingWhiteSpace: "trim",
  },
  fixed: {
    // Every row is surveyed, every footer is read, and every codec is recognized.
    samplingRatio: "any",
    mergeSchema: "any",
    compression: "any",
    maxColumns: "any",
    maxCharsPerColumn: "any",
    enforceSchema: ["true"],
    preferDate: ["true"],
    timeZone: ["utc", "gmt", "z", "+00:00"],
    locale: ["en-us"],
    lineSep: ["\n", "\r\n"],
    emptyValue: [""],
    nanValue: ["nan"],
    wholetext: ["false"],
    primitivesAsString: ["false"],
    prefersDecimal: ["false"],
    allowComments: ["false"],
    allowUnquotedFieldNames: ["false"],
    dropFieldIfAllNull: ["false"],
    recursiveFileLookup: ["false"],
    ignoreCorruptFiles: ["false"],
    ignoreMissingFiles: ["false"],
    datetimeRebaseMode: ["corrected"],
    int96RebaseMode: ["corrected"],
    pathGlobFilter: ["*"],
    modifiedBefore: [],
    modifiedAfter: [],
    unescapedQuoteHandling: [],
  },
};

/** Each under its own name, and with a value of its own type. */
export function checkedReadOptions(given: GivenOptions): FileOptions {
  return checkedOptions(given, READ_OPTIONS);
}

/** Relative paths start at `folder`. */
export function fileSyntax(given: GivenOptions, folder: string): FileSyntax {
  const [path, others] = splitPath(given);
  const { rowPosition, ...options } = checkedReadOptions(others);
  const { basePath } = options;
  return {
    kind: "file",
    path: resolvePath(folder, path),
    options: basePath === undefined ? options : { ...options, basePath: resolvePath(folder, basePath) },
    rowPosition,
    children: [],
  };
}

export function referencedFile({ format, options, schema }: FileReference, folder: string): FileSyntax {
  return fileSyntax([...Object.entries(options), ["format", format], ["schema", schema]], folder);
}
