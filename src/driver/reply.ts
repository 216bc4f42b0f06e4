import type { Reply } from "../protocol/driver-api";
import { toProblem } from "../runs/problem";

export function reply<T>(work: Promise<T>): Promise<Reply<T>> {
  return work.then(
    (value) => ({ ok: true, value }),
    (error: unknown) => ({ ok: false, problem: toProblem(error) }),
  );
}
