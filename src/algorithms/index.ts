/** All that other folders use of this one. The build makes it a bundle of its own: see scripts/build-algorithms.mjs. */
export {
  describeAlgorithm,
  describeParameters,
  isNeutral,
  ParameterError,
  UnfitVariantError,
} from "./algorithm";
export { ALGORITHMS } from "./catalogue";
export { registerAlgorithmLibrary } from "./library";
export { ENGINE_PARAMETERS } from "./parameters";
export { isModelFile } from "./saved-model";
