/**
 * A class is one class on each thread, however often it travels, so `instanceof` holds from one closure to
 * the next, and a collected instance belongs to the user's own class again.
 */
import { randomUUID } from "node:crypto";

export interface KnownClass {
  readonly id: string;
  readonly type: object;
  /** Sets a captured variable of a copy. The original has none: nothing may change the user's variables. */
  readonly assign?: (index: number, value: unknown) => void;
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
