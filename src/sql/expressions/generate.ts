/**
 * The one door through which generated source becomes code. Users' text goes in as `constants`, or as a
 * JSON string literal, and never as bare source.
 */
import { compileFunction } from "node:vm";

type Factory = (constants: readonly unknown[]) => unknown;

const MOST_REMEMBERED = 500;
/** Equal source shares one function, so what the JIT learnt in one task serves the next. */
const factories = new Map<string, Factory>();

/** Evaluates `source`, a function expression that may use `constants`. */
export function generate(source: string, constants: readonly unknown[] = []): unknown {
  let factory = factories.get(source);
  if (!factory) {
    if (factories.size >= MOST_REMEMBERED) factories.clear();
    factory = compileFunction(`"use strict"; return ${source};`, ["constants"]) as Factory;
    factories.set(source, factory);
  }
  return factory(constants);
}
