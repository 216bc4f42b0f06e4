import type { FunctionTable } from "../definition";
import { JOINING } from "./joining";
import { NUMBER_FORMAT } from "./number-format";
import { PRINTF } from "./printf";
import { REWRITING } from "./rewriting";
import { SEARCHING } from "./searching";
import { SLICING } from "./slicing";

export const STRINGS: FunctionTable = {
  ...SLICING,
  ...SEARCHING,
  ...REWRITING,
  ...JOINING,
  ...NUMBER_FORMAT,
  ...PRINTF,
};
