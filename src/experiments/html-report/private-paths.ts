/** A report leaves the author's machine, so its paths lose the part that tells how that machine is laid out. */
import { homedir } from "node:os";
import type { RunEvent } from "../../runs/events";

/** Paths inside a folder begin with its `alias` instead. */
export interface KnownFolder {
  readonly path: string;
  readonly alias: string;
}

/** Not in the middle of a word, a URL or a longer path. */
const START = String.raw`(?:file:/{0,3}|(?<![\w./\\~…-]))`;
const SEGMENT = String.raw`[^\s/\\,;:'"\x60()[\]]+`;
const ANY_PATH = new RegExp(String.raw`${START}(?:[A-Za-z]:)?(?:[/\\]${SEGMENT})+[/\\](${SEGMENT})`, "g");
/** What the words before it mark as a path: in Spark's plans, Python's tracebacks and the names of stages. */
const MARKED = String.raw`(?:file:/*|(?<=\bpath=|\bFile "| at ))`;
const MARKED_PATH = new RegExp(String.raw`${MARKED}(?:[A-Za-z]:)?(?:[/\\]${SEGMENT})+[/\\](${SEGMENT})`, "g");
const ABSOLUTE = /^((?:[A-Za-z]:)?[/\\].*[^/\\])[/\\][^/\\]+[/\\]?$/;

/** Copies of the runs without stack traces, and with every folder that they name shortened wherever it occurs. */
export function withoutPrivatePaths(
  runs: readonly (readonly RunEvent[])[],
  known: readonly KnownFolder[],
): RunEvent[][] {
  const shorten = shortener([...known, ...otherFolders(runs, known), { path: homedir(), alias: "~" }]);
  const clean = (event: RunEvent): RunEvent => {
    // Most events are these, and they hold no text but keys.
    if (event.type === "taskStarted" || event.type === "stageSubmitted") return event;
    // Nothing can be launched from a report.
    const kept = event.type === "runStarted" ? { ...event, run: { ...event.run, entry: undefined } } : event;
    const { answer, ...rest } = kept as RunEvent & { answer?: unknown };
    const pattern = event.type === "environmentDescribed" ? ANY_PATH : MARKED_PATH;
    const copy = mapStrings(rest, (text) => shorten(text).replace(pattern, "…/$1"), "stack") as object;
    return { ...copy, ...(answer !== undefined && { answer: mapStrings(answer, shorten) }) } as RunEvent;
  };
  return runs.map((events) => events.map(clean));
}

/** The folders of the files that runs name outside the known folders. They keep their last name. */
function otherFolders(runs: readonly (readonly RunEvent[])[], known: readonly KnownFolder[]): KnownFolder[] {
  const folders = new Set<string>();
  const visit = (value: unknown, key: string, isParameter = false): void => {
    if (typeof value === "string") {
      const folder = isParameter || key === "file" || key === "path" ? ABSOLUTE.exec(value)?.[1] : undefined;
      if (folder !== undefined && !known.some(({ path }) => isWithin(value, path))) folders.add(folder);
    } else if (typeof value === "object" && value !== null && key !== "answer" && key !== "metrics") {
      for (const [name, each] of Object.entries(value)) visit(each, name, key === "params");
    }
  };
  visit(runs, "");
  folders.delete(homedir());
  return [...folders].map((path) => ({ path, alias: `…/${path.split(/[/\\]/).at(-1)!}` }));
}

function isWithin(path: string, folder: string): boolean {
  return (
    formsOf(folder).includes(path.slice(0, folder.length)) && /^[/\\]?$/.test(path.charAt(folder.length))
  );
}

/** As it is, with slashes, in a URL and in JSON. The editor gives a drive's letter in lower case, and Windows in upper. */
function formsOf(path: string): string[] {
  const drive = /^[a-z]:/i.exec(path)?.[0] ?? "";
  return [drive.toLowerCase(), drive.toUpperCase()].flatMap((letter) => {
    const plain = letter + path.slice(drive.length);
    const slashed = plain.replaceAll("\\", "/");
    const url = encodeURI(slashed).replace(/[#?]/g, encodeURIComponent);
    return [plain, slashed, url, JSON.stringify(plain).slice(1, -1)];
  });
}

function shortener(folders: readonly KnownFolder[]): (text: string) => string {
  const aliases = new Map<string, string>();
  for (const { path, alias } of folders.toReversed()) {
    // A root would match every path, and tells nothing.
    if (/^([A-Za-z]:)?[/\\]?$/.test(path)) continue;
    for (const form of formsOf(path)) aliases.set(form, alias);
  }
  if (aliases.size === 0) return (text) => text;
  const choices = [...aliases.keys()]
    .sort((a, b) => b.length - a.length)
    .map((path) => path.replace(/[.*+?^${}()|[\]\\]/g, "\\$&"));
  const pattern = new RegExp(String.raw`${START}(${choices.join("|")})(/|\\{1,2}|(?![\w-]|\.\w))`, "g");
  return (text) =>
    text.replace(pattern, (_, folder: string, slash: string) => {
      const alias = aliases.get(folder)!;
      if (alias === "") return slash ? "" : ".";
      return slash ? `${alias}/` : alias;
    });
}

function mapStrings(value: unknown, map: (text: string) => string, dropped?: string): unknown {
  if (typeof value === "string") return map(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => mapStrings(each, map, dropped));
  const entries = Object.entries(value).filter(([key]) => key !== dropped || !("message" in value));
  return Object.fromEntries(entries.map(([key, each]) => [map(key), mapStrings(each, map, dropped)]));
}
