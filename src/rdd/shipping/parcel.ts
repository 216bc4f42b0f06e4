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
  /** What structured cloning copies faithfully: dates, regular expressions, errors, binary data. */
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
  /** For a constructor: see `class-identity.ts`. `original` says that it was not itself a copy. */
  readonly identity?: { readonly id: string; readonly original: boolean };
}

export function isNative(value: object): boolean {
  return (
    ArrayBuffer.isView(value) ||
    value instanceof ArrayBuffer ||
    Object.getPrototypeOf(value) === Date.prototype ||
    value instanceof RegExp ||
    value instanceof Error
  );
}
