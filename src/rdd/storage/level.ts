/** Where a cached partition is kept. One that is in memory only is computed again after it has been evicted. */
export const StorageLevel = {
  MEMORY_ONLY: "MEMORY_ONLY",
  MEMORY_AND_DISK: "MEMORY_AND_DISK",
  DISK_ONLY: "DISK_ONLY",
} as const;

export type StorageLevel = keyof typeof StorageLevel;
