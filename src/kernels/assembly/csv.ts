/**
 * The common case of delimited text, in AssemblyScript. Whatever is unusual is left to the caller, whose own code
 * defines the format. `../csv-kernel.ts` lays out the memory and explains each call.
 */
export { cutRows, markText, nextLine, setDialect } from "./csv/cut";
export { lastForm, nextEmpty, nextUnfamiliar } from "./csv/forms";
export { setMemory } from "./csv/memory";
export { packTexts } from "./csv/pack";
export { poolTexts, resetPool } from "./csv/pool";
export { readDates, readDoubles, readScaled, readTimestamps } from "./csv/values";
