import { orderOf } from "../../../columnar/ordering";
import type { DataType } from "../../../columnar/types";
import { allocate, type Cell, type Cells, storageOf, type Vector } from "../../../columnar/vector";
import { estimateSize } from "../../../rdd/memory/size";
import { generate } from "../../expressions/generate";
import { type Accumulator, grown, type Updates } from "./accumulator";

/** When a new row takes the place of the one that a group holds. */
export type Preference = "never" | "always" | "<" | "<=" | ">" | ">=";

type Loop = (inputs: readonly Vector[], updates: Updates, held: readonly Cells[], marks: Uint8Array) => void;

const [EMPTY, VALUE, NULL] = [0, 1, 2];

/**
 * Each group holds the inputs of one of its rows. The first input is the result, and may be null; the last is
 * what rows are compared by. The state is those inputs, and then whether there is a row.
 */
export class ChosenRows implements Accumulator {
  private held: Cells[];
  private marks = new Uint8Array(0);
  private readonly loop: Loop;

  constructor(
    private readonly types: readonly DataType[],
    preference: Preference,
  ) {
    this.held = types.map((type) => allocate(type, 0));
    this.loop = compileChoice(types, preference);
  }

  get bytes(): number {
    return this.held.reduce((sum, cells) => sum + estimateSize(cells), this.marks.length);
  }

  reserve(groupCount: number): void {
    if (groupCount <= this.marks.length) return;
    this.marks = grown(this.marks, groupCount);
    this.held = this.held.map((cells, i) => {
      const more = allocate(this.types[i]!, this.marks.length - cells.length);
      return Array.isArray(cells)
        ? (cells as Cell[]).concat(more as Cell[])
        : grown(cells as Float64Array, this.marks.length);
    });
  }

  add(inputs: readonly Vector[], updates: Updates): void {
    this.loop(inputs, updates, this.held, this.marks);
  }

  merge(states: readonly Vector[], updates: Updates): void {
    this.loop(states, updates, this.held, this.marks);
  }

  save(group: number): (Cell | null)[] {
    const state = [this.result(group)];
    if (this.held.length > 1) state.push(this.held[1]![group]!);
    state.push(Number(this.marks[group] !== EMPTY));
    return state;
  }

  result(group: number): Cell | null {
    return this.marks[group] === VALUE ? this.held[0]![group]! : null;
  }
}

/** Generated, so that each load and comparison sees one kind of array. */
function compileChoice(types: readonly DataType[], preference: Preference): Loop {
  const last = types.length - 1;
  const storage = storageOf(types[last]!);
  const [offered, kept] = [`in${last}[row]`, `held${last}[group]`];
  const isPlain = storage === "flags" || storage === "int32" || storage === "int64" || storage === "bigints";
  const isBetter =
    preference === "never" || preference === "always"
      ? String(preference === "always")
      : isPlain
        ? `${offered} ${preference} ${kept}`
        : `constants[0](${offered}, ${kept}) ${preference} 0`;
  const each = (code: (i: number) => string): string => types.map((_, i) => code(i)).join("\n");
  const source = `(inputs, { rows, groups, count }, held, marks) => { /* ${types.map(storageOf).join()} */
    ${each((i) => `const in${i} = inputs[${i}].values, held${i} = held[${i}];`)}
    const nulls = inputs[0].nulls, hasRow = inputs[${types.length}]?.values;
    for (let i = 0; i < count; i++) {
      const row = rows[i], group = groups[i];
      if (hasRow !== undefined && hasRow[row] === 0) continue;
      if (marks[group] !== ${EMPTY} && !(${isBetter})) continue;
      ${each((i) => `held${i}[group] = in${i}[row];`)}
      marks[group] = nulls !== undefined && nulls[row] === 1 ? ${NULL} : ${VALUE};
    }
  }`;
  return generate(source, [orderOf(types[last]!)]) as Loop;
}
