/** Hive's `key=value` folder names, which Spark and PyArrow share. */
import { isUtf8 } from "node:buffer";

const DEFAULT_PARTITION = "__HIVE_DEFAULT_PARTITION__";

/**
 * What Spark escapes, and what else Windows forbids or drops: `<`, `>`, `|`, and a dot or a space at the end.
 * With `/`, `\` and `=` escaped, a name is always one step down.
 */
// eslint-disable-next-line no-control-regex -- control characters are what it looks for
const SPECIAL = /[\0-\x1f\x7f"#%'*/:=?\\{[\]^<>|]|[. ]$/g;

export interface PartitionStep {
  readonly key: string;
  readonly value: string | null;
}

export function isPartitionFolder(name: string): boolean {
  return name.indexOf("=") > 0;
}

export function parseFolderName(name: string): PartitionStep {
  const at = name.indexOf("=");
  const value = name.slice(at + 1);
  return { key: unescape(name.slice(0, at)), value: value === DEFAULT_PARTITION ? null : unescape(value) };
}

/** The same for all spellings of one partition: each program escapes characters of its own choice. */
export function partitionIdentity(folders: readonly string[]): string {
  return JSON.stringify(folders.map(parseFolderName).map(({ key, value }) => [key.toLowerCase(), value]));
}

/** As in Spark, the empty string shares the folder of null. */
export function folderName({ key, value }: PartitionStep): string {
  // A leading dot would hide the folder, and text that spells the default partition would come back as null.
  const name = escape(key).replace(/^\./, percent);
  if (!value) return `${name}=${DEFAULT_PARTITION}`;
  return `${name}=${value === DEFAULT_PARTITION ? value.replace("_", percent) : escape(value)}`;
}

const percent = (character: string): string => `%${Buffer.from(character).toString("hex").toUpperCase()}`;
/** Half a surrogate pair becomes U+FFFD here, as it would on disk, so that two names are never one folder. */
const escape = (text: string): string => Buffer.from(text).toString().replace(SPECIAL, percent);

/** PyArrow escapes the bytes of UTF-8 too. */
function unescape(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    const bytes = Buffer.from(run.replaceAll("%", ""), "hex");
    return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  });
}
