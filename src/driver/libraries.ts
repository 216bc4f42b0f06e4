import { registerAlgorithmLibrary } from "../algorithms";
import { registerRddLibrary } from "../rdd/library";
import { registerSqlLibrary } from "../sql/library";

/** The driver and every executor thread must call this, so that a name means the same code on both sides. */
export function registerLibraries(): void {
  registerRddLibrary();
  registerSqlLibrary();
  registerAlgorithmLibrary();
}
