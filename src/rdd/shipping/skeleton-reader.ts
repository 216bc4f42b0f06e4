import { compileFunction } from "node:vm";
import { aligned, Tag, TYPED_ARRAYS } from "./skeleton";

type ReadObject = (reader: SkeletonReader, names: readonly string[]) => object;

interface Shape {
  readonly signature: string;
  readonly names: readonly string[];
  uses: number;
  read: ReadObject;
}

/** A shape gets code of its own at this many uses in a chunk. Objects that serve as maps never have so many. */
const COMMON = 32;
const MOST_COMPILED = 500;
const compiled = new Map<string, ReadObject>();

export class SkeletonReader {
  private readonly view: DataView;
  private readonly shapes: Shape[] = [];
  /** A copy of the bytes that starts a buffer, for typed arrays to be views of. */
  private copy: ArrayBuffer | undefined;
  private at = 0;
  private other = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly others: readonly unknown[],
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(): unknown {
    const tag = this.tag();
    if (tag <= Tag.Int32) return this.integer(tag);
    switch (tag) {
      case Tag.Double:
        return this.double();
      case Tag.Null:
        return null;
      case Tag.False:
        return false;
      case Tag.True:
        return true;
      case Tag.Pair:
        return [this.read(), this.read()];
      case Tag.Array:
        return this.array();
      case Tag.Integers:
        return this.integers();
      case Tag.Numbers:
        return this.numbers();
      case Tag.NewShape:
        return this.object(this.newShape());
      case Tag.KnownShape:
        return this.object(this.shapes[this.nextInteger()]!);
      case Tag.Typed:
        return this.typed();
      default:
        return this.others[this.other++];
    }
  }

  private array(): unknown[] {
    const array = new Array<unknown>(this.nextInteger());
    for (let i = 0; i < array.length; i++) array[i] = this.read();
    return array;
  }

  private integers(): number[] {
    const array = new Array<number>(this.nextInteger());
    for (let i = 0; i < array.length; i++) array[i] = this.nextInteger();
    return array;
  }

  private numbers(): number[] {
    const array = new Array<number>(this.nextInteger());
    for (let i = 0; i < array.length; i++) {
      const tag = this.tag();
      array[i] = tag === Tag.Double ? this.double() : this.integer(tag);
    }
    return array;
  }

  private typed(): ArrayBufferView {
    const Type = TYPED_ARRAYS[this.nextInteger()]!;
    const length = this.nextInteger();
    const start = aligned(this.at);
    this.at = start + length * Type.BYTES_PER_ELEMENT;
    return new Type((this.copy ??= new Uint8Array(this.bytes).buffer), start, length);
  }

  private newShape(): Shape {
    const signature = this.read() as string;
    const names = JSON.parse(signature) as string[];
    const shape = { signature, names, uses: 0, read: readFields };
    this.shapes.push(shape);
    return shape;
  }

  private object(shape: Shape): object {
    if (++shape.uses === COMMON) shape.read = unrolled(shape);
    return shape.read(this, shape.names);
  }

  private tag(): Tag {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- any byte is a tag, or a number below them all
    return this.bytes[this.at++]!;
  }

  private nextInteger(): number {
    return this.integer(this.tag());
  }

  private integer(tag: Tag): number {
    if (tag < Tag.Uint16) return tag;
    if (tag === Tag.Uint16) return this.view.getUint16((this.at += 2) - 2, true);
    return this.view.getInt32((this.at += 4) - 4, true);
  }

  private double(): number {
    return this.view.getFloat64((this.at += 8) - 8, true);
  }
}

function readFields(reader: SkeletonReader, names: readonly string[]): object {
  const object: Record<string, unknown> = {};
  for (const name of names) object[name] = reader.read();
  return object;
}

/** `readFields` with a line for each field. A line then meets one name only, which V8 makes several times faster. */
function unrolled({ signature, names }: Shape): ReadObject {
  if (!compiled.has(signature)) {
    if (compiled.size >= MOST_COMPILED) compiled.clear();
    const lines = names.map((_, i) => `object[names[${i}]] = reader.read();`);
    const source = `return (reader) => { const object = {}; ${lines.join(" ")} return object; };`;
    // As keys, the names are the very strings that V8 looks fields up by.
    const keys = Object.keys(Object.fromEntries(names.map((name) => [name, null])));
    compiled.set(signature, (compileFunction(source, ["names"]) as (names: string[]) => ReadObject)(keys));
  }
  return compiled.get(signature)!;
}
