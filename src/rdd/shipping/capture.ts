import type { FreeVariable, FunctionSource } from "./function-source";
import { libraryNameOf } from "./library";
import type { Scope } from "./inspector";

export interface CapturedVariable extends FreeVariable {
  readonly value: unknown;
}

/** The present values of the variables that a function uses. Globals are left to the executor's own. */
export function capture({ freeVariables }: FunctionSource, chain: readonly Scope[]): CapturedVariable[] {
  const scopes = chain.slice(0, -1);
  return freeVariables.flatMap((variable) => {
    const scope = scopes.find((candidate) => Object.hasOwn(candidate, variable.name));
    return scope ? [{ ...variable, value: narrow(read(scope, variable.name), variable.members) }] : [];
  });
}

/** Newer versions of V8 throw for a variable whose declaration has not run, where older ones give undefined. */
function read(scope: Scope, name: string): unknown {
  try {
    return scope[name];
  } catch {
    return undefined;
  }
}

/** A module travels as the members that the function names, not as everything that it exports. */
function narrow(value: unknown, members: readonly string[] | undefined): unknown {
  if (!isModule(value) || libraryNameOf(value) !== undefined) return value;
  return Object.fromEntries((members ?? Object.keys(value)).map((member) => [member, value[member]]));
}

/** A real module namespace, or a bundler's stand-in for one. */
function isModule(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  if (Reflect.get(value, Symbol.toStringTag) === "Module" || Object.hasOwn(value, "__esModule")) return true;
  if (Object.hasOwn(value, "default") && libraryNameOf(Reflect.get(value, "default")) !== undefined)
    return true;
  const isGetter = (key: string): boolean => "get" in Object.getOwnPropertyDescriptor(value, key)!;
  return (
    Object.hasOwn(value, "default") && Object.keys(value).every((key) => key === "default" || isGetter(key))
  );
}
