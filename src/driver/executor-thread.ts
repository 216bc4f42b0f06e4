/** The entry of an executor thread. piscina calls the default export with each request. */
import { handleRequest } from "../rdd/executor/executor";
import { registerLibraries } from "./libraries";

registerLibraries();

export default handleRequest;
