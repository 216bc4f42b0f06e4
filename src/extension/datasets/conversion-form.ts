import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import * as vscode from "vscode";
import type { DatasetReference } from "../../protocol/datasets";
import { notificationText } from "../notification-text";

export interface ConversionTarget {
  readonly target: string;
  readonly overwrite: boolean;
}

/** Asks where the Parquet copy of `path` goes, beside it. Undefined if dismissed. */
export async function askConversionTarget({
  path,
  options,
}: DatasetReference): Promise<ConversionTarget | undefined> {
  const stem = basename(path).replace(/(?<=.)(\.[a-z]+)?(\.gz|\.bz2)?$/i, "");
  const targetOf = (name: string): string => join(dirname(path), name.trim());
  const reading =
    Object.keys(options).length > 0
      ? ` The data is read with ${JSON.stringify(options)}, as set in its preview.`
      : "";
  const name = await vscode.window.showInputBox({
    title: `Convert ${basename(path)} to Parquet`,
    prompt: notificationText(`The name of the folder to write, beside the original.${reading}`),
    value: `${stem}${/\.parquet$/i.test(path) ? "-copy" : ""}.parquet`,
    valueSelection: [0, stem.length],
    ignoreFocusOut: true,
    async validateInput(text) {
      if (!/^[^._/\\][^/\\]*$/.test(text.trim()))
        return "Give a name with no slash, and no . or _ at its start.";
      if (targetOf(text) === path) return "That is the data to convert.";
      return (await whatIsAt(targetOf(text))) === "other"
        ? "Something that is not Parquet has that name."
        : undefined;
    },
  });
  if (name === undefined) return undefined;
  const target = targetOf(name);
  if ((await whatIsAt(target)) !== "parquet") return { target, overwrite: false };
  const detail = "The old data stays until the new is written in full.";
  const answer = await vscode.window.showWarningMessage(
    `Replace ${basename(target)}?`,
    { modal: true, detail },
    "Replace",
  );
  return answer ? { target, overwrite: true } : undefined;
}

/** A slip of the keyboard must not offer to replace a folder of sources. */
async function whatIsAt(path: string): Promise<"nothing" | "parquet" | "other"> {
  const found = await stat(path).catch(() => undefined);
  if (!found) return "nothing";
  const names = found.isDirectory() ? await readdir(path) : [basename(path)];
  return names.every((name) => /^_SUCCESS$|\.(parquet|crc)$/i.test(name)) ? "parquet" : "other";
}
