/**
 * A class is one class on each thread, however often it travels, so `instanceof` holds from one closure to
 * the next, and a collected instance belongs to the user's own class again.
 *
 * Yet each closure brings the class's statics and captured variables as they were when it was captured. So each has
 * a version of that state, which is put in force whenever its step of a task is the one running.
 */
import { randomUUID } from "node:crypto";

export interface KnownClass {
  readonly id: string;
  readonly type: object;
  /** Sets a captured variable of a copy. The original has none: nothing may change the user's variables. */
  readonly assign?: (index: number, value: unknown) => void;
  inForce?: ClassVersion;
}

export interface ClassVersion {
  readonly known: KnownClass;
  readonly variables: readonly unknown[];
  readonly statics: ReadonlyMap<PropertyKey, unknown>;
}

/** The classes that the running task's code has brought. Records bring theirs too, but must not overrule the code. */
const claimed = new Set<KnownClass>();

export function releaseClaims(): void {
  claimed.clear();
}

/** For a version that has just arrived, with code or with records. */
export function adopt(version: ClassVersion, isCode: boolean): void {
  if (!isCode && claimed.has(version.known)) return;
  if (isCode) claimed.add(version.known);
  version.known.inForce = undefined;
  enforce(version);
}

/** Sets only what differs from the version before, so that a counter which a task keeps in a static goes on counting. */
export function enforce(version: ClassVersion): void {
  const { known, variables, statics } = version;
  const before = known.inForce;
  if (before === version || !known.assign) return;
  known.inForce = version;
  for (const [index, value] of variables.entries()) {
    if (!before || !Object.is(before.variables[index], value)) known.assign(index, value);
  }
  for (const [key, value] of statics) {
    if (!before || !Object.is(before.statics.get(key), value)) Reflect.set(known.type, key, value);
  }
}

const byType = new WeakMap<object, KnownClass>();
const byId = new Map<string, WeakRef<KnownClass>>();
const cleanup = new FinalizationRegistry<string>((id) => {
  if (!byId.get(id)?.deref()) byId.delete(id);
});

export function identify(type: object): KnownClass {
  return byType.get(type) ?? remember({ id: randomUUID(), type });
}

export function recall(id: string): KnownClass | undefined {
  return byId.get(id)?.deref();
}

export function remember(known: KnownClass): KnownClass {
  byType.set(known.type, known);
  byId.set(known.id, new WeakRef(known));
  cleanup.register(known, known.id);
  return known;
}
