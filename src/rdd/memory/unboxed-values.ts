/**
 * The combined values of a large table as bare doubles: numbers, or plain objects of a few numbers such as a running
 * sum. On the heap each would be several objects, for the collector to copy and for each update to miss in the cache.
 * An object is made anew whenever it is asked for, which a spill could do to it at any time too.
 */
import { compileFunction } from "node:vm";

/** How values of one shape lie in `width` doubles. */
interface Layout {
  readonly width: number;
  read(cells: Float64Array, first: number): unknown;
  /** Whether the value had this shape. */
  write(cells: Float64Array, first: number, value: unknown): boolean;
}

const MOST_FIELDS = 8;
const MOST_LAYOUTS = 100;
const layouts = new Map<string, Layout>();

const NUMBERS: Layout = {
  width: 1,
  read: (cells, first) => cells[first],
  write: (cells, first, value) => typeof value === "number" && ((cells[first] = value), true),
};

export class UnboxedValues<C> {
  private cells = new Float64Array(0);
  /** Only so that the reads of `prefetch` are not optimized away. */
  protected fetched = 0;

  private constructor(private readonly layout: Layout) {}

  /** A store for values of this one's shape, if it has such a shape. */
  static like<C>(value: C): UnboxedValues<C> | undefined {
    // V8 boxes no small integer, such as a count.
    if (typeof value === "number") return Number.isInteger(value) ? undefined : new UnboxedValues(NUMBERS);
    if (typeof value !== "object" || value === null) return undefined;
    if (Object.getPrototypeOf(value) !== Object.prototype || Object.hasOwn(value, "__proto__"))
      return undefined;
    const names = Object.keys(value);
    // A getter would stop following the other fields, and a hidden field would be lost.
    const holdsNumber = (name: string): boolean =>
      typeof Object.getOwnPropertyDescriptor(value, name)!.value === "number";
    const isBare = names.length === Reflect.ownKeys(value).length && names.every(holdsNumber);
    return isBare && names.length <= MOST_FIELDS ? new UnboxedValues(layoutOf(names)) : undefined;
  }

  /** With the room to grow into. */
  get bytesEach(): number {
    return 16 * this.layout.width;
  }

  get(at: number): C {
    return this.layout.read(this.cells, at * this.layout.width) as C;
  }

  /** Reads some places in a loop that waits for none of them, so that their misses in the cache overlap. */
  prefetch(places: Int32Array, count: number): void {
    const { cells, layout } = this;
    let fetched = 0;
    for (let i = 0; i < count; i++) {
      const first = places[i]! * layout.width;
      if (first < cells.length) fetched += cells[first]!;
    }
    this.fetched = fetched;
  }

  /** Whether the value fits. If it does not, its place holds nothing of use. */
  set(at: number, value: C): boolean {
    const { width } = this.layout;
    if ((at + 1) * width > this.cells.length) {
      const larger = new Float64Array(2 * (at + 1) * width);
      larger.set(this.cells);
      this.cells = larger;
    }
    return this.layout.write(this.cells, at * width, value);
  }
}

/** The code has a line for each field. A line then meets one name only, which V8 makes several times faster. */
function layoutOf(names: readonly string[]): Layout {
  const signature = JSON.stringify(names);
  if (!layouts.has(signature)) {
    if (layouts.size >= MOST_LAYOUTS) layouts.clear();
    const each = (line: (i: number) => string): string => names.map((_, i) => line(i)).join("\n");
    const source = `${each((i) => `const name${i} = names[${i}];`)}
      return {
        width: ${names.length},
        read(cells, first) {
          const object = {};
          ${each((i) => `object[name${i}] = cells[first + ${i}];`)}
          return object;
        },
        write(cells, first, value) {
          if (typeof value !== "object" || value === null) return false;
          let count = 0;
          for (const name in value) if (name !== names[count++]) return false;
          if (count !== ${names.length}) return false;
          ${each((i) => `if (typeof value[name${i}] !== "number") return false; cells[first + ${i}] = value[name${i}];`)}
          return Object.getPrototypeOf(value) === Object.prototype;
        },
      };`;
    layouts.set(
      signature,
      (compileFunction(source, ["names"]) as (names: readonly string[]) => Layout)(names),
    );
  }
  return layouts.get(signature)!;
}
