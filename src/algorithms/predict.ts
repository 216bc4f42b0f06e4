import type { Algorithm } from "./algorithm";
import { PREDICT_PARAMETERS } from "./parameters";
import { loadModel } from "./saved-model";

/** Hands a saved model to the one of `learners` that trained it. */
export function predictWith(learners: readonly Algorithm[]): Algorithm<typeof PREDICT_PARAMETERS> {
  return {
    name: "predict",
    title: "Apply a saved model",
    description:
      "Gives each row its class or cluster under a saved model, and scores that if the rows have labels.",
    inputForms: [["data", "model"]],
    parameters: PREDICT_PARAMETERS,
    run(session, inputs, params) {
      const { kind, model } = loadModel(inputs.model!.path, learners);
      return kind.apply(session, model, inputs.data!, params);
    },
  };
}
