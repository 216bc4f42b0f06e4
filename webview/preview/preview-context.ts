import type { FromPreview, PreviewState } from "../../src/protocol/preview-messages";
import type { Json, JsonObject } from "../../src/runs/json";

/** All that a view of the preview may read or do. */
export interface PreviewContext {
  readonly state: PreviewState;
  readonly tab: string | undefined;
  readonly post: (message: FromPreview) => void;
  readonly openTab: (id: string) => void;
}

/** With `value` undefined, the key is taken out. */
export function withEntry(object: JsonObject, key: string, value: Json | undefined): JsonObject {
  const others = Object.entries(object).filter(([name]) => name !== key);
  return Object.fromEntries(value === undefined ? others : [...others, [key, value]]);
}

/** With `value` undefined, the option is detected again. */
export function setOption({ state, post }: PreviewContext, name: string, value: Json | undefined): void {
  post({ type: "options", options: withEntry(state.options, name, value) });
}
