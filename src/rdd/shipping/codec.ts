/** The bytes in which closures, broadcasts, shuffle blocks and results cross between threads. */
import * as v8 from "node:v8";
import type { ClassVersion } from "./class-identity";
import { libraryNameOf, libraryValue } from "./library";
import { type Observer, pack } from "./pack";
import { isPlain, type Parcel } from "./parcel";
import { unpack } from "./unpack";

/** The expressions of a plan nest deeper than data does. */
const ARGUMENT_DEPTH = 40;

/** With `name`, the value is a list of that library function and the plain arguments. */
type Message = [plain: unknown, parcel?: Parcel, name?: string];

/** Plain data goes straight to V8's serializer. Anything that it would refuse or flatten is packed first. */
export function serialize(value: unknown, observe?: Observer): Uint8Array {
  return v8.serialize(isPlain(value) ? [value] : [undefined, pack(value, observe)]);
}

/** As `serialize` of `[run, ...args]`. A query's operators are our own functions of plain data, and need no packing. */
export function serializeCall(run: unknown, args: readonly unknown[], observe?: Observer): Uint8Array {
  const name = libraryNameOf(run);
  if (name === undefined || !isPlain(args, ARGUMENT_DEPTH)) return serialize([run, ...args], observe);
  return v8.serialize([args, undefined, name] satisfies Message);
}

/** Give `versions` for a task's code: it gets the state of each class that the code brings. */
export function deserialize(bytes: Uint8Array, versions?: ClassVersion[]): unknown {
  const [plain, parcel, name] = v8.deserialize(bytes) as Message;
  if (name !== undefined) return [libraryValue(name), ...(plain as unknown[])];
  return parcel ? unpack(parcel, versions) : plain;
}
