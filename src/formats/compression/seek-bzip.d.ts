/** The part of the package that decodes a block at a time. It has no types of its own. */
declare module "@openpgp/seek-bzip" {
  export class Stream {
    readByte: () => number;
    writeByte: (byte: number) => void;
  }

  export class Bunzip {
    /** Reads the header of a stream. */
    constructor(input: Stream, output: Stream);
    readonly reader: { read(bits: number): number };
    readonly streamCRC: number;
    /** False at the end of the stream, whose checksum comes next. */
    _init_block(): boolean;
    _read_bunzip(): void;
  }
}
