/** A saved model is one JSON document: `{ format, version, algorithm, model }`. Each algorithm has a schema for its `model`. */
import { readFileSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import * as z from "zod";
import { replaceFile } from "../formats/write/replace-file";
import { MODEL_FORMAT as FORMAT } from "../protocol/experiment-format";
import { ShufflescopeError, toProblem } from "../runs/problem";
import type { Algorithm, ModelKind } from "./algorithm";

const VERSION = 1;

const envelope = z.object({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  algorithm: z.string(),
  model: z.unknown(),
});

/** Saves a model whole or not at all, if it was asked for. `model` is called only then, and must give plain JSON. */
export async function saveModel<Model>(
  { saveModel: file }: { readonly saveModel: string | undefined },
  algorithm: string,
  model: () => Model | Promise<Model>,
): Promise<void> {
  if (file === undefined) return;
  const saved = { format: FORMAT, version: VERSION, algorithm, model: await model() };
  try {
    const text = JSON.stringify(saved);
    await mkdir(dirname(file), { recursive: true });
    await replaceFile(file, `${text}\n`, { flush: true });
  } catch (error) {
    throw new ShufflescopeError(`The model could not be saved: ${toProblem(error).message}`, { file });
  }
}

export function loadModel(
  file: string,
  algorithms: readonly Algorithm[],
): { kind: ModelKind; model: unknown } {
  const saved = envelopeOf(file);
  if (!saved)
    throw new ShufflescopeError("This is no model, or a damaged one. The parameter saveModel makes one.", {
      file,
    });
  const kind = algorithms.find(({ name }) => name === saved.algorithm)?.model;
  if (saved.version !== VERSION) {
    const cause = `This model has format version ${saved.version}, and this Shufflescope reads version ${VERSION}. Update it to use the model.`;
    throw new ShufflescopeError(cause, { file });
  }
  if (!kind) {
    const known = algorithms.filter(({ model }) => model).map(({ name }) => name);
    const cause = `This is a model of ${JSON.stringify(saved.algorithm)}, and this Shufflescope applies those of ${known.join(", ")}.`;
    throw new ShufflescopeError(cause, { file });
  }
  const parsed = kind.schema.safeParse(saved.model);
  if (parsed.success) return { kind, model: parsed.data };
  const { path, message } = parsed.error.issues[0]!;
  throw new ShufflescopeError(
    `This model is damaged at ${["model", ...path.map(String)].join(".")}: ${message}`,
    { file },
  );
}

export function isModelFile(file: string): boolean {
  return envelopeOf(file) !== undefined;
}

function envelopeOf(file: string): z.infer<typeof envelope> | undefined {
  try {
    // The decoder drops the byte-order mark that some editors add.
    return envelope.safeParse(JSON.parse(new TextDecoder().decode(readFileSync(file)))).data;
  } catch {
    return undefined;
  }
}
