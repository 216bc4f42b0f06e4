/**
 * Reads the variables that a function has closed over. The language offers no way to; V8's inspector shows
 * them as `[[Scopes]]`. A session on the same thread answers at once, opens no port and pauses nothing.
 */
import { type Runtime, Session } from "node:inspector";

export type Scope = Readonly<Record<string, unknown>>;

/** The inspector speaks in object ids, so real objects pass to and from it through this box. */
const box: { held?: unknown } = {};
const GROUP = "shufflescope";
let connection: { session: Session; boxId: string | undefined } | undefined;

/** Snapshots of the scopes around a function, innermost first. The last is the global object. Costs 0.2 ms. */
export function scopeChainOf(fn: object): Scope[] {
  const { session, boxId } = (connection ??= connect());
  const callOnBox = (functionDeclaration: string, objectId?: string): Runtime.RemoteObject =>
    (
      ask(session, "Runtime.callFunctionOn", {
        objectId: boxId,
        functionDeclaration,
        arguments: [{ objectId }],
        objectGroup: GROUP,
      }) as Runtime.CallFunctionOnReturnType
    ).result;
  try {
    box.held = fn;
    const { objectId } = callOnBox("function () { return this.held; }");
    const { internalProperties } = ask(session, "Runtime.getProperties", {
      objectId,
      ownProperties: true,
    }) as Runtime.GetPropertiesReturnType;
    const scopes = internalProperties?.find(({ name }) => name === "[[Scopes]]")?.value;
    if (!scopes) return [];
    callOnBox("function (scopes) { this.held = scopes; }", scopes.objectId);
    return Array.from(box.held as ArrayLike<{ object: Scope }>, ({ object }) => object);
  } finally {
    box.held = undefined;
    ask(session, "Runtime.releaseObjectGroup", { objectGroup: GROUP });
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
