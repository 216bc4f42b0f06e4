/**
 * What the language hides about a function, and V8's inspector shows: the variables that it has closed over, and
 * where it was defined. A session on the same thread answers at once, opens no port and pauses nothing.
 */
import { type Debugger, type Runtime, Session } from "node:inspector";

export type Scope = Readonly<Record<string, unknown>>;

export interface Internals {
  /** Snapshots of the scopes around the function, innermost first. The last is the global object. */
  readonly scopes: readonly Scope[];
  /** A position within the function's text. */
  readonly location: Debugger.Location | undefined;
}

/** The inspector speaks in object ids, so real objects pass to and from it through this box. */
const box: { held?: unknown } = {};
const GROUP = "shufflescope";
let connection: { session: Session; boxId: string | undefined } | undefined;

/** A top-level function of each of our bundles, and what it showed when it was first needed. */
const witnesses = new Map<object, Internals | undefined>([[inspect, undefined]]);
/** Their like. What those use is constant, so one look at each is enough. */
const ownFunctions = new WeakMap<object, Internals>();

/** Says of the bundle with this top-level function that the top-level variables of its shipped code are constants. */
export function trustBundleOf(witness: object): void {
  if (!witnesses.has(witness)) witnesses.set(witness, undefined);
}

/** Costs 0.2 ms, and as much again for each thousand variables around the function, as V8 copies them all. */
export function internalsOf(fn: object): Internals {
  const known = ownFunctions.get(fn);
  if (known) return known;
  const internals = inspect(fn);
  for (const [witness, seen = inspect(witness)] of witnesses) {
    witnesses.set(witness, seen);
    const { scopes, location } = seen;
    if (location?.scriptId === internals.location?.scriptId && scopes.length === internals.scopes.length)
      ownFunctions.set(fn, { scopes, location: internals.location });
  }
  return internals;
}

function inspect(fn: object): Internals {
  const { session, boxId } = (connection ??= connect());
  const callOnBox = (functionDeclaration: string, objectId?: string): Runtime.RemoteObject => {
    const call = { objectId: boxId, functionDeclaration, arguments: [{ objectId }], objectGroup: GROUP };
    return (ask(session, "Runtime.callFunctionOn", call) as Runtime.CallFunctionOnReturnType).result;
  };
  try {
    box.held = fn;
    const { objectId } = callOnBox("function () { return this.held; }");
    const reply = ask(session, "Runtime.getProperties", {
      objectId,
      ownProperties: true,
    }) as Runtime.GetPropertiesReturnType;
    const internal = (name: string): Runtime.RemoteObject | undefined =>
      reply.internalProperties?.find((property) => property.name === name)?.value;
    callOnBox("function (scopes = []) { this.held = scopes; }", internal("[[Scopes]]")?.objectId);
    return {
      scopes: Array.from(box.held as ArrayLike<{ object: Scope }>, ({ object }) => object),
      location: internal("[[FunctionLocation]]")?.value as Debugger.Location | undefined,
    };
  } finally {
    box.held = undefined;
    ask(session, "Runtime.releaseObjectGroup", { objectGroup: GROUP });
  }
}

/** The name and the text of a script that V8 has loaded. It lists every script to find it, so it is for errors only. */
export function scriptOf(scriptId: string): { url: string; text: string } | undefined {
  const session = new Session();
  session.connect();
  const urls = new Map<string, string>();
  session.on("Debugger.scriptParsed", ({ params }) => urls.set(params.scriptId, params.url));
  try {
    ask(session, "Debugger.enable", {});
    const url = urls.get(scriptId);
    if (url === undefined) return undefined;
    return {
      url,
      text: (ask(session, "Debugger.getScriptSource", { scriptId }) as Debugger.GetScriptSourceReturnType)
        .scriptSource,
    };
  } finally {
    session.disconnect();
  }
}

function connect(): { session: Session; boxId: string | undefined } {
  const session = new Session();
  session.connect();
  const name = "__shufflescopeBox";
  Reflect.set(globalThis, name, box);
  const { result } = ask(session, "Runtime.evaluate", { expression: name }) as Runtime.EvaluateReturnType;
  Reflect.deleteProperty(globalThis, name);
  return { session, boxId: result.objectId };
}

function ask(session: Session, method: string, params: object): unknown {
  const outcome: { error?: Error | null; reply?: object } = {};
  session.post(method, params, (error, reply) => Object.assign(outcome, { error, reply }));
  if (outcome.error) throw outcome.error;
  return outcome.reply;
}
