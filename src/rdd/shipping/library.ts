/**
 * Values that exist on every thread, and so travel by name instead of by copy: our own registered modules,
 * JavaScript's globals, Node's modules and the packages that a script imports. The driver and the executors register the same modules.
 */
import { createRequire, isBuiltin } from "node:module";

const GLOBALS = [
  ...["Array", "ArrayBuffer", "BigInt", "Boolean", "Buffer", "DataView", "Date", "Error", "Intl", "JSON"],
  ...["Map", "Math", "Number", "Object", "RangeError", "RegExp", "Set", "String", "Symbol", "TypeError"],
  ...["BigInt64Array", "Float32Array", "Float64Array", "Int32Array", "Uint32Array", "Uint8Array"],
  ...["TextDecoder", "TextEncoder", "URL", "console", "performance", "structuredClone"],
  ...["decodeURIComponent", "encodeURIComponent", "isFinite", "isNaN", "parseFloat", "parseInt"],
];
const NODE_MODULES = [
  ...["assert", "buffer", "crypto", "events", "fs", "os", "path", "querystring", "stream"],
  ...["string_decoder", "url", "util", "worker_threads", "zlib"],
];
const OWN = "shufflescope:";
const PACKAGE = "package:";
const load = createRequire(__filename);

const names = new Map<unknown, string>();
const values = new Map<string, unknown>();
let platformIndexed = false;

/** Makes the functions, classes and objects that a module exports travel by name. */
export function registerLibrary(name: string, exports: object): void {
  for (const [key, value] of Object.entries(exports)) register(`${OWN}${name}.${key}`, value);
}

/** Loads a package by its resolved path, or one of Node's modules. Another thread loads it for itself when it needs to. */
export function loadPackage(path: string): unknown {
  indexPlatform();
  const exports: unknown = load(path);
  const members = Object(exports) === exports ? Object.keys(exports as object) : [];
  for (const member of [null, ...members]) {
    const value: unknown = member === null ? exports : Reflect.get(exports as object, member);
    register(`${isBuiltin(path) ? "" : OWN}${PACKAGE}${JSON.stringify([path, member])}`, value);
  }
  return exports;
}

export function libraryNameOf(value: unknown): string | undefined {
  if (!names.has(value)) indexPlatform();
  return names.get(value);
}

export function libraryValue(name: string): unknown {
  if (!values.has(name)) indexPlatform();
  if (!values.has(name) && name.includes(PACKAGE))
    loadPackage((JSON.parse(name.slice(name.indexOf("["))) as [string])[0]);
  if (!values.has(name)) throw new Error(`The library value ${name} is not registered on this thread.`);
  return values.get(name);
}

/** Whether a class is the platform's. Its instances hold state that no copy of their fields would carry. */
export function isPlatformClass(type: object): boolean {
  return libraryNameOf(type)?.startsWith(OWN) === false;
}

function register(name: string, value: unknown): void {
  if (typeof value !== "symbol" && Object(value) !== value) return;
  values.set(name, value);
  if (!names.has(value)) names.set(value, name);
}

function indexPlatform(): void {
  if (platformIndexed) return;
  platformIndexed = true;
  const roots = [
    ...GLOBALS.map((name) => [name, Reflect.get(globalThis, name) as object] as const),
    ...NODE_MODULES.map((name) => [`node:${name}`, load(`node:${name}`) as object] as const),
  ];
  for (const [name, root] of roots) register(name, root);
  for (const [name, root] of roots) {
    // Descriptors, because some members are getters that load modules or print deprecation warnings.
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(root))) {
      if (key !== "prototype") register(`${name}.${key}`, member.value);
    }
  }
}
