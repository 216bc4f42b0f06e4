import { compileFunction } from "node:vm";
import { emptyValueMap } from "../shuffle/value-map";
import { adopt, type ClassVersion, type KnownClass, recall, remember } from "./class-identity";
import { libraryValue } from "./library";
import type { FunctionItem, Item, Parcel, Property, Slot } from "./parcel";

type Assign = (index: number, value: unknown) => void;

/** A function's own scope: `assign` sets its captured variables, and `make` evaluates its source there. */
type Opener = () => { assign: Assign; make: () => object };

const MOST_REMEMBERED = 2000;
/** Copies of one source share their compiled code, so what the JIT learnt in one task serves the next. */
const openers = new Map<string, Opener>();

/**
 * Rebuilds what `pack` took apart. Every object is first made empty and then filled, which is how cycles
 * close. Classes come between the two, as evaluating one can need values, and their instances after them.
 */
export function unpack(parcel: Parcel, versions?: ClassVersion[]): unknown {
  const made = new Array<unknown>(parcel.length);
  const isMade = (slot: Slot): boolean => !Array.isArray(slot) || (slot[0] as number) in made;
  const read = (slot: Slot): unknown => (Array.isArray(slot) ? made[slot[0] as number] : slot);
  const assigners = new Map<number, Assign | undefined>();

  const fill = (index: number): void => {
    if (index in made) fillItem(parcel[index]!, made[index], read, assigners.get(index));
  };
  const make = (index: number): void => {
    if (index in made) return;
    const item = parcel[index]!;
    for (const slot of prerequisites(item)) if (!isMade(slot)) make((slot as [number])[0]);
    if (item.kind !== "function") {
      made[index] = emptyItem(item, read);
      return;
    }
    // A static initializer may look inside anything made so far.
    if (item.variables.some(({ eager }) => eager) && item.form === "class") parcel.forEach((_, i) => fill(i));
    const { fn, assign } = makeFunction(item, read);
    made[index] = fn;
    assigners.set(index, assign);
  };

  parcel.forEach((item, index) => {
    if (prerequisites(item).length === 0) make(index);
  });
  parcel.forEach((_, index) => make(index));
  // A map that compares keys by value must be given them whole, so those come last.
  const isByValue = (item: Item): boolean => item.kind === "map" && item.byValue;
  for (const last of [false, true]) {
    for (const [index, item] of parcel.entries()) if (isByValue(item) === last) fill(index);
  }
  for (const item of parcel) {
    const version = item.kind === "function" && versionOf(item, read);
    if (!version) continue;
    adopt(version, versions !== undefined);
    versions?.push(version);
  }
  return (made[0] as unknown[])[0];
}

function prerequisites(item: Item): Slot[] {
  if (item.kind === "object") return item.type ? [item.type] : [];
  if (item.kind !== "function" || item.form !== "class") return [];
  return item.variables.filter(({ eager }) => eager).map(({ value }) => value);
}

function emptyItem(item: Exclude<Item, FunctionItem>, read: (slot: Slot) => unknown): unknown {
  switch (item.kind) {
    case "library":
      return libraryValue(item.name);
    case "native":
      return item.value;
    case "array":
      return [];
    case "set":
      return new Set();
    case "map":
      return item.byValue ? emptyValueMap() : new Map();
    case "object":
      if (item.type === undefined) return {};
      return Object.create(item.type === null ? null : (read(item.type) as { prototype: object }).prototype);
  }
}

/** Without `assign`, the function already lives on this thread and must be left as it is. */
function makeFunction(item: FunctionItem, read: (slot: Slot) => unknown): { fn: object; assign?: Assign } {
  const known = knownClass(item);
  if (known) return { fn: known.type };
  const { assign, make } = openerOf(item)();
  item.variables.forEach(({ value }, index) => assign(index, read(value)));
  const fn = item.form === "method" ? onlyMethodOf(make()) : make();
  if (!item.statics.some(({ key }) => key === "name"))
    Object.defineProperty(fn, "name", { value: item.name });
  if (item.classId !== undefined) remember({ id: item.classId, type: fn, assign });
  return { fn, assign };
}

/** Any other function is made anew each time, with variables of its own. */
function knownClass({ form, methods, classId }: FunctionItem): KnownClass | undefined {
  return classId !== undefined && (form === "class" || methods.length > 0) ? recall(classId) : undefined;
}

function versionOf(item: FunctionItem, read: (slot: Slot) => unknown): ClassVersion | undefined {
  const known = knownClass(item);
  const statics = item.statics.flatMap((property) =>
    "value" in property ? [[read(property.key) as PropertyKey, read(property.value)] as const] : [],
  );
  return (
    known && { known, variables: item.variables.map(({ value }) => read(value)), statics: new Map(statics) }
  );
}

function openerOf({ form, source, origin, variables }: FunctionItem): Opener {
  const declarations = variables.map(({ name }) => `let ${name};`).join(" ");
  const cases = variables.map(({ name }, index) => `case ${index}: ${name} = $value$; break;`).join(" ");
  const assign = `($index$, $value$) => { switch ($index$) { ${cases} } }`;
  // The source starts a line of its own, so positions in it are positions in the original text.
  const expression = form === "method" ? `{\n${source}}` : `\n${source}`;
  const body = `"use strict"; ${declarations} return { assign: ${assign}, make: () => (${expression}) };`;
  let opener = openers.get(origin + body);
  if (!opener) {
    if (openers.size >= MOST_REMEMBERED) openers.clear();
    opener = compileFunction(body, [], { filename: origin, lineOffset: -1 }) as Opener;
    openers.set(origin + body, opener);
  }
  return opener;
}

function onlyMethodOf(holder: object): object {
  const { value, get, set } = Object.getOwnPropertyDescriptor(holder, Reflect.ownKeys(holder)[0]!) as Record<
    string,
    object | undefined
  >;
  return (value ?? get ?? set)!;
}

function isAssignable(property: Property): property is { key: string; value: Slot } {
  return "value" in property && typeof property.key === "string" && property.key !== "__proto__";
}

/** Can be repeated: each time it starts from empty or overwrites. */
function fillItem(
  item: Item,
  target: unknown,
  read: (slot: Slot) => unknown,
  assign: Assign | undefined,
): void {
  const define = (owner: unknown, properties: readonly Property[]): void => {
    for (const property of properties) {
      const content =
        "value" in property
          ? { value: read(property.value), writable: true }
          : { get: read(property.get) as () => unknown, set: read(property.set) as (value: unknown) => void };
      Object.defineProperty(owner, read(property.key) as PropertyKey, {
        ...content,
        enumerable: true,
        configurable: true,
      });
    }
  };
  switch (item.kind) {
    case "array":
      item.elements.forEach((slot, index) => ((target as unknown[])[index] = read(slot)));
      break;
    case "set":
      (target as Set<unknown>).clear();
      for (const slot of item.elements) (target as Set<unknown>).add(read(slot));
      break;
    case "map":
      (target as Map<unknown, unknown>).clear();
      for (const [key, value] of item.entries) (target as Map<unknown, unknown>).set(read(key), read(value));
      break;
    case "object":
      // To assign is many times faster, and the same where no class can have a setter.
      if (item.type === undefined && item.properties.every(isAssignable))
        for (const { key, value } of item.properties) (target as Record<string, unknown>)[key] = read(value);
      else define(target, item.properties);
      break;
    case "function":
      if (!assign) break;
      item.variables.forEach(({ value }, index) => assign(index, read(value)));
      define(target, item.statics);
      define((target as { prototype?: object }).prototype, item.methods);
      break;
    case "library":
    case "native":
      break;
  }
}
