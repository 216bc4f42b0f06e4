import type { SavedFile } from "./panel-messages";

/** By file ending. */
export const SAVED_FORMATS = {
  csv: { title: "CSV", type: "text/csv" },
  md: { title: "Markdown", type: "text/markdown" },
  svg: { title: "SVG image", type: "image/svg+xml" },
  png: { title: "PNG image", type: "image/png" },
  html: { title: "Web page", type: "text/html" },
} as const;

const LONGEST_STEM = 60;

/** A name that every file system takes, from words that may be a user's. */
export function fileNameOf(words: readonly string[], format: SavedFile["format"]): string {
  const parts = words.map((word) => word.match(/[\p{L}\p{M}\p{N}]+/gu)?.join("-") ?? "").filter(Boolean);
  const stem = parts
    .map((part) =>
      Array.from(part)
        .slice(0, LONGEST_STEM / parts.length)
        .join(""),
    )
    .join("-");
  return `${stem.toLowerCase() || "run"}.${format}`;
}

export function bytesOf({ format, data }: SavedFile): Uint8Array<ArrayBuffer> {
  if (format === "png") return Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  return new TextEncoder().encode(data);
}
