/** Where a cached partition is kept. One that is in memory only is computed again after it has been evicted. */
export const StorageLevel = {
  MEMORY_ONLY: "MEMORY_ONLY",
  MEMORY_AND_DISK: "MEMORY_AND_DISK",
  /** Keeps the records themselves, not their bytes. No function may then change one in place. */
  MEMORY_AND_DISK_DESER: "MEMORY_AND_DISK_DESER",
  DISK_ONLY: "DISK_ONLY",
} as const;

export type StorageLevel = keyof typeof StorageLevel;
