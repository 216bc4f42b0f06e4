/** The bytes in which closures, broadcasts, shuffle blocks and results cross between threads. */
import * as v8 from "node:v8";
import { type Observer, pack } from "./pack";
import { isNative, type Parcel } from "./parcel";
import { unpack } from "./unpack";

/** Deeper data, which includes all data with a cycle, is packed. */
const PLAIN_DEPTH = 16;

/** Plain data goes straight to V8's serializer. Anything that it would refuse or flatten is packed first. */
export function serialize(value: unknown, observe?: Observer): Uint8Array {
  return v8.serialize(isPlain(value, PLAIN_DEPTH) ? [value] : [undefined, pack(value, observe)]);
}

export function deserialize(bytes: Uint8Array): unknown {
  const [plain, parcel] = v8.deserialize(bytes) as [unknown, Parcel?];
  return parcel ? unpack(parcel) : plain;
}

function isPlain(value: unknown, depth: number): boolean {
  if (typeof value !== "object") return typeof value !== "function" && typeof value !== "symbol";
  if (value === null) return true;
  if (depth === 0) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) {
    const elements = value as unknown[];
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i];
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
