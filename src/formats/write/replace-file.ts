import { randomUUID } from "node:crypto";
import { rm, writeFile } from "node:fs/promises";
import { move } from "./move";

/**
 * Writes a draft beside the file and renames it, so that a reader sees the old text or the new, never half of one.
 * With `flush` that holds after a power cut too, at the cost of waiting for the disk.
 */
export async function replaceFile(file: string, text: string, { flush = false } = {}): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, text, { flag: "wx", flush });
    move(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    if (error instanceof Error) error.message = error.message.replaceAll(draft, file);
    throw error;
  }
}
