/** The bytes in which closures, broadcasts, shuffle blocks and results cross between threads. */
import * as v8 from "node:v8";
import type { ClassVersion } from "./class-identity";
import { type Observer, pack } from "./pack";
import { isPlain, type Parcel } from "./parcel";
import { unpack } from "./unpack";

/** Plain data goes straight to V8's serializer. Anything that it would refuse or flatten is packed first. */
export function serialize(value: unknown, observe?: Observer): Uint8Array {
  return v8.serialize(isPlain(value) ? [value] : [undefined, pack(value, observe)]);
}

/** Give `versions` for a task's code: it gets the state of each class that the code brings. */
export function deserialize(bytes: Uint8Array, versions?: ClassVersion[]): unknown {
  const [plain, parcel] = v8.deserialize(bytes) as [unknown, Parcel?];
  return parcel ? unpack(parcel, versions) : plain;
}
