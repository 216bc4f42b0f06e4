import { detectEncoding, type Encoding } from "./encoding";
import { refuseForeignFormat } from "./foreign-formats";
import { HeldText } from "./held-text";
import { type TextFile, textFile, withText } from "./text-source";

/** The top of a text file, from which its format and dialect are told. */
export interface TextHead {
  readonly file: TextFile;
  readonly encoding: Encoding;
  readonly text: HeldText;
}

/** Refuses what is not text at all. The head holds only while `sniff` runs. */
export function withHead<T>(
  path: string,
  encodingName: string | undefined,
  counters: { inputBytes: number },
  sniff: (head: TextHead) => T,
): T {
  const file = textFile(path);
  return withText(file, counters, (source) => {
    const text = new HeldText(source, 0);
    const encoding = detectEncoding(text.bytes, encodingName);
    refuseForeignFormat(path, text.bytes, encoding);
    return sniff({ file, encoding, text });
  });
}
