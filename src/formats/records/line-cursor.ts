import type { Encoding } from "../encoding";
import type { TextSource } from "../text-source";
import { RecordCursor } from "./record-cursor";

/** A record is a line, which ends in LF, CRLF or CR. */
export class LineCursor extends RecordCursor {
  private end = 0;

  text(): string {
    return this.textAt(this.position, this.end);
  }

  protected scan(): boolean {
    this.end = this.window.lineEnd(this.position);
    const next = this.window.afterBreak(this.end);
    if (next < 0) return false;
    this.nextPosition = next;
    this.nextLine++;
    return true;
  }
}

/** The offset after the first `count` lines of a file. */
export function afterLines(source: TextSource, encoding: Encoding, count: number): number {
  const lines = new LineCursor(source, encoding, { start: encoding.markBytes, end: Infinity });
  for (let skipped = 0; skipped < count && lines.next();) skipped++;
  return lines.nextOffset;
}
