import { expect, test } from "vitest";
import { applyDelivery } from "../../../webview/deliveries";
import { phase, started } from "../extension/made-up-runs";

test("a page that loads in the middle of a run waits for its start", () => {
  expect(applyDelivery(undefined, [phase("predict")])).toBeUndefined();
  const run = applyDelivery(undefined, [started("a"), phase("read")]);
  expect(applyDelivery(run, [phase("predict")]).phases.map(({ name }) => name)).toEqual(["read", "predict"]);
});
