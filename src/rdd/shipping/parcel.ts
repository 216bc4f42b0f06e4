/**
 * An object graph as a flat list, which structured cloning can carry whatever the graph's depth or cycles,
 * and whether or not it holds functions and class instances. The root is the first item's only element.
 */
export type Parcel = readonly Item[];

/** A primitive as itself, or the index of an item in a one-element array. */
export type Slot = undefined | null | boolean | number | bigint | string | readonly [index: number];

export type Property =
  | { readonly key: Slot; readonly value: Slot }
  | { readonly key: Slot; readonly get: Slot; readonly set: Slot };

export type Item =
  | { readonly kind: "library"; readonly name: string }
  /** What structured cloning copies faithfully: dates, regular expressions, binary data, large plain tables. */
  | { readonly kind: "native"; readonly value: object }
  | { readonly kind: "array" | "set"; readonly elements: readonly Slot[] }
  | { readonly kind: "map"; readonly byValue: boolean; readonly entries: readonly (readonly [Slot, Slot])[] }
  /** `type` is its class; undefined for a plain object, and null for one with no prototype. */
  | { readonly kind: "object"; readonly type: Slot; readonly properties: readonly Property[] }
  | FunctionItem;

export interface FunctionItem {
  readonly kind: "function";
  readonly form: "function" | "method" | "class";
  readonly name: string;
  readonly source: string;
  /** The name to compile it under: see `function-origin.ts`. */
  readonly origin: string;
  readonly variables: readonly { readonly name: string; readonly value: Slot; readonly eager: boolean }[];
  /** Enumerable properties of the function, and of its `prototype`. The rest follows from the source. */
  readonly statics: readonly Property[];
  readonly methods: readonly Property[];
  /** For a constructor: see `class-identity.ts`. */
  readonly classId?: string;
}

const CLONED_ERRORS: readonly unknown[] = [
  Error,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
];

/** What a regular expression gives: an array that also has `index` and `groups`. */
export function isMatch(array: readonly unknown[]): boolean {
  return (array as Partial<RegExpExecArray>).index !== undefined;
}

export function isNative(value: object): boolean {
  return (
    ArrayBuffer.isView(value) ||
    value instanceof ArrayBuffer ||
    Object.getPrototypeOf(value) === Date.prototype ||
    value instanceof RegExp ||
    (value instanceof Error &&
      CLONED_ERRORS.includes(value.constructor) &&
      Object.keys(value).length === 0) ||
    (Array.isArray(value) && isMatch(value))
  );
}

/** Deeper data, which includes all data with a cycle, is packed. */
const PLAIN_DEPTH = 16;

/** Whether structured cloning would copy it faithfully. */
export function isPlain(value: unknown, depth = PLAIN_DEPTH): boolean {
  if (typeof value !== "object") return typeof value !== "function" && typeof value !== "symbol";
  if (value === null) return true;
  if (depth === 0) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) {
    // Not by index: once that has met a holey array, optimized code makes each one holey, and V8 writes those longer.
    for (const element of value as unknown[]) {
      if (typeof element !== "number" && !isPlain(element, depth - 1)) return false;
    }
    return true;
  }
  if (prototype === Object.prototype) {
    for (const key in value) if (!isPlain((value as Record<string, unknown>)[key], depth - 1)) return false;
    return true;
  }
  if (prototype === Map.prototype || prototype === Set.prototype) {
    for (const element of value as Iterable<unknown>) if (!isPlain(element, depth - 1)) return false;
    return true;
  }
  return isNative(value);
}
