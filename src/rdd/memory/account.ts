/** One operator's share of its executor's memory. */
export interface Claim {
  /** Whether the operator must now spill and `release`. */
  grow(bytes: number): boolean;
  release(): void;
}

/** An operator may always hold this share, or one that is only draining would make the next spill every record. */
const LEAST_SHARE = 1 / 8;

/** What the operators of one task hold. They get whatever part of the executor's budget the cache leaves. */
export class MemoryAccount {
  /** The most that they have held at once. */
  peak = 0;
  private held = 0;

  constructor(
    private readonly budget: number,
    private readonly cache: { readonly bytes: number },
  ) {}

  claim(): Claim {
    let own = 0;
    return {
      grow: (bytes) => {
        own += bytes;
        this.held += bytes;
        if (this.held > this.peak) this.peak = this.held;
        return this.held + this.cache.bytes > this.budget && own > this.budget * LEAST_SHARE;
      },
      release: () => {
        this.held -= own;
        own = 0;
      },
    };
  }
}
