/** A long stored run goes to the page as the bytes of its file: to parse and print its tasks here would take seconds. */
import type { RunEvent } from "../../runs/events";
import { relativeEvent } from "./relative-paths";

const NEWLINE = 10;
const TASK = Buffer.from('{"type":"task');
const PROBLEM = Buffer.from('"problem":');

/** `relativeEvent` for each line, of which it parses only those that can hold a path. It throws if one is not JSON. */
export function relativeLines(lines: Buffer, workspace: string): Uint8Array {
  const pieces: Buffer[] = [];
  let [copied, problemAt] = [0, -1];
  for (let start = 0, end; start < lines.length; start = end + 1) {
    end = indexOrEnd(lines, NEWLINE, start);
    if (problemAt < start) problemAt = indexOrEnd(lines, PROBLEM, start);
    if (problemAt >= end && TASK.every((byte, at) => lines[start + at] === byte)) continue;
    const event = JSON.parse(lines.toString("utf8", start, end)) as RunEvent;
    const relative = relativeEvent(event, workspace);
    if (relative === event) continue;
    pieces.push(lines.subarray(copied, start), Buffer.from(JSON.stringify(relative)));
    copied = end;
  }
  const { buffer, byteOffset, length } = Buffer.concat([...pieces, lines.subarray(copied)]);
  // The editor would send a Buffer as a list of numbers.
  return new Uint8Array(buffer, byteOffset, length);
}

function indexOrEnd(bytes: Buffer, sought: Buffer | number, from: number): number {
  const index = bytes.indexOf(sought, from);
  return index < 0 ? bytes.length : index;
}
