/** The entry of an executor thread. piscina calls the default export with each request. */
import { handleRequest } from "../rdd/executor/executor";
import { redirectConsole } from "../rdd/executor/task-console";
import { registerLibraries } from "./libraries";

redirectConsole();
registerLibraries();

export default handleRequest;
