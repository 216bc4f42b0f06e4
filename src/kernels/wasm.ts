/** The little of WebAssembly's JavaScript interface that we use. Node has it; Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
};

const PAGE_BYTES = 65_536;
const ALIGNMENT = 64;

/** A kernel, compiled on first use. Its instances share machine code, so it is optimized once for each thread. */
export class Kernel<Exports> {
  private module: object | undefined;

  constructor(private readonly base64: string) {}

  /** An instance with a memory of its own, cut into regions of the given sizes in bytes. */
  instantiate<Name extends string>(
    sizes: Record<Name, number>,
  ): { exports: Exports; buffer: ArrayBuffer; at: Record<Name, number> } {
    const at = { ...sizes };
    let end = ALIGNMENT;
    for (const name in sizes) {
      at[name] = end;
      end += Math.ceil(sizes[name] / ALIGNMENT) * ALIGNMENT;
    }
    if (end >= 2 ** 31)
      throw new RangeError("A partition needs more than 2 GiB in the kernel. Use more partitions.");
    const memory = new WebAssembly.Memory({ initial: Math.ceil(end / PAGE_BYTES) });
    this.module ??= new WebAssembly.Module(Buffer.from(this.base64, "base64"));
    const { exports } = new WebAssembly.Instance(this.module, { env: { memory } });
    return { exports: exports as Exports, buffer: memory.buffer, at };
  }
}
