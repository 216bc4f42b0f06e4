import { types } from "node:util";
import { ShufflescopeError } from "../../runs/problem";
import { callSite } from "../call-site";
import { isValueMap } from "../shuffle/value-map";
import { capture, type CapturedVariable } from "./capture";
import { identify } from "./class-identity";
import { nameForShipping } from "./function-origin";
import { analyseSource } from "./function-source";
import { internalsOf } from "./inspector";
import { isPlatformClass, libraryNameOf } from "./library";
import {
  type FunctionItem,
  isNative,
  isPlain,
  type Item,
  type Parcel,
  type Property,
  type Slot,
} from "./parcel";

/** A class marks its instances as unable to leave the driver with a static of this name: the advice to give. */
export const DRIVER_ONLY = Symbol("driver only");

export interface UnsetVariable {
  readonly name: string;
  isSetNow(): boolean;
}

/** Is shown each class instance that is packed, and each captured variable that is undefined. */
export interface Observer {
  instance(instance: object): unknown;
  unset(variable: UnsetVariable): unknown;
}

/** A plain collection of this many elements is left to V8, which is many times faster than packing each. */
const LARGE_TABLE = 1000;
/** Bounds the search for a shared variable, which would be quadratic in an array of thousands of closures. */
const MOST_NAMESAKES = 100;

/** Copies a value with all that it reaches, or refuses with the name of the variable that cannot travel. */
export function pack(value: unknown, observe?: Observer): Parcel {
  return new Packer(observe).pack(value);
}

class Packer {
  private readonly indexes = new Map<unknown, number>();
  /** Each value met so far, with the captured variable that led to it. Its index is that of its item. */
  private readonly queue: { value: object | symbol; variable: string | undefined }[] = [];
  private readonly captured = new Map<string, (CapturedVariable & { source: string })[]>();
  private variable: string | undefined;

  constructor(private readonly observe: Observer | undefined) {}

  pack(root: unknown): Parcel {
    this.slot([root]);
    const items: Item[] = [];
    for (const { value, variable } of this.queue) {
      this.variable = variable;
      items.push(this.item(value));
    }
    return items;
  }

  private slot(value: unknown, variable = this.variable): Slot {
    if (typeof value !== "symbol" && Object(value) !== value) return value as Slot;
    let index = this.indexes.get(value);
    if (index === undefined) {
      index = this.queue.push({ value: value as object | symbol, variable }) - 1;
      this.indexes.set(value, index);
    }
    return [index];
  }

  private item(value: object | symbol): Item {
    const name = libraryNameOf(value);
    if (name !== undefined) return { kind: "library", name };
    if (typeof value === "symbol") return this.refuse("a symbol", "Use a string instead.");
    if (types.isProxy(value)) return this.refuse("a Proxy", "Pass the plain data that it stands for.");
    if (typeof value === "function") return this.functionItem(value);
    if (isNative(value) || (sizeOf(value) >= LARGE_TABLE && isPlain(value))) return { kind: "native", value };
    const prototype = Object.getPrototypeOf(value) as object | null;
    const slots = (values: Iterable<unknown>): Slot[] => Array.from(values, (element) => this.slot(element));
    if (prototype === Map.prototype || isValueMap(value)) {
      const entries = Array.from(value as Map<unknown, unknown>, (entry) => slots(entry) as [Slot, Slot]);
      return { kind: "map", byValue: isValueMap(value), entries };
    }
    switch (prototype) {
      case Array.prototype:
        return { kind: "array", elements: slots(value as unknown[]) };
      case Set.prototype:
        return { kind: "set", elements: slots(value as Set<unknown>) };
      case null:
        return { kind: "object", type: null, properties: this.properties(value) };
      case Object.prototype:
        return { kind: "object", type: undefined, properties: this.properties(value) };
      default:
        this.checkClass(prototype);
        this.observe?.instance(value);
        return { kind: "object", type: this.slot(prototype.constructor), properties: this.properties(value) };
    }
  }

  private properties(owner: object): Property[] {
    return Reflect.ownKeys(owner).flatMap((key): Property[] => {
      const { enumerable, value, get, set } = Object.getOwnPropertyDescriptor(owner, key) as Record<
        string,
        unknown
      >;
      if (!enumerable) return [];
      if (get ?? set) return [{ key: this.slot(key), get: this.slot(get), set: this.slot(set) }];
      return [{ key: this.slot(key), value: this.slot(value) }];
    });
  }

  /** An instance travels as its fields, which is faithful only if the fields are all of its state. */
  private checkClass(prototype: object): void {
    const what = `an instance of ${prototype.constructor.name || "a built-in class"}`;
    for (let link = prototype; link !== Object.prototype; link = Object.getPrototypeOf(link) as object) {
      const type = link.constructor;
      const advice = Reflect.get(type, DRIVER_ONLY) as string | undefined;
      if (advice !== undefined) this.refuse(what, advice);
      const source = typeof type === "function" && type.prototype === link && analyseSource(sourceOf(type));
      const isLast = Object.getPrototypeOf(link) === Object.prototype;
      if (!source || isPlatformClass(type) || (source.form !== "class" && !isLast)) {
        this.refuse(what, "Create it inside the function, or pass the plain data that it holds.");
      }
      if (source.hasPrivateMembers)
        this.refuse(`${what}, which has #private members`, "Make them ordinary ones.");
    }
  }

  private functionItem(fn: object & { name: string; prototype?: unknown }): FunctionItem {
    const advice = Reflect.get(fn, DRIVER_ONLY) as string | undefined;
    if (advice) this.refuse("a function of the driver", advice);
    const source = sourceOf(fn);
    const analysis = analyseSource(source);
    if (!analysis) return this.refuse("a bound or built-in function", "Wrap the call in an arrow function.");
    if (analysis.usesOuterThis) {
      this.refuse(
        "an arrow function that uses `this` or `arguments`",
        "Copy what it needs to a constant first.",
      );
    }
    const { scopes, location } = internalsOf(fn);
    const variables = capture(analysis, scopes).map((variable) => {
      this.checkUnshared(variable, source);
      const { name, value } = variable;
      const isSetNow = (): boolean =>
        capture(analysis, internalsOf(fn).scopes).some((now) => now.name === name && now.value !== undefined);
      if (value === undefined) this.observe?.unset({ name, isSetNow });
      return { name: variable.name, eager: variable.eager, value: this.slot(variable.value, variable.name) };
    });
    const prototype = fn.prototype as object | undefined;

    return {
      kind: "function",
      form: analysis.form,
      name: fn.name,
      source,
      origin: nameForShipping(source, location),
      variables,
      statics: this.properties(fn),
      methods: prototype ? this.properties(prototype) : [],
      classId: prototype && identify(fn).id,
    };
  }

  /**
   * Each function gets its own copy of a variable, so one would not see what another assigns to it. V8 does not say
   * whether two variables are one; those of one name and value are taken to be, unless one factory made both functions.
   */
  private checkUnshared(variable: CapturedVariable, source: string): void {
    const namesakes = this.captured.get(variable.name) ?? [];
    const isSame = (other: CapturedVariable & { source: string }): boolean =>
      other.source !== source && Object.is(other.value, variable.value);
    if (namesakes.some((other) => (other.assigned || variable.assigned) && isSame(other))) {
      this.variable = variable.name;
      this.refuse(
        "a value that is assigned by one function and used by another",
        "Keep it in a field of an object instead.",
      );
    }
    if (namesakes.length < MOST_NAMESAKES)
      this.captured.set(variable.name, [...namesakes, { ...variable, source }]);
  }

  private refuse(what: string, advice: string): never {
    const subject = this.variable === undefined ? "A value" : `The variable "${this.variable}"`;
    throw new ShufflescopeError(
      `${subject} cannot travel between threads: it is or holds ${what}. ${advice}`,
      callSite(),
    );
  }
}

function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

function sizeOf(value: object): number {
  if (Array.isArray(value)) return value.length;
  return value instanceof Map || value instanceof Set ? value.size : Object.keys(value).length;
}
