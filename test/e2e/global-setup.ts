import { prepareVsix } from "./harness/start-editor.mjs";

export default async function setup(project) {
  project.provide("vsix", await prepareVsix());
}
