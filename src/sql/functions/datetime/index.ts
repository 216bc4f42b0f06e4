import type { FunctionTable } from "../definition";
import { DATE_FIELDS } from "./fields";
import { MAKING } from "./making";
import { DATE_PATTERNS } from "./patterns";
import { SHIFTING } from "./shifting";

export const DATETIME: FunctionTable = { ...DATE_FIELDS, ...SHIFTING, ...DATE_PATTERNS, ...MAKING };
