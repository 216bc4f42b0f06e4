/** Apart from `Context`, so that the library's published types need not describe the engine. */
export interface ContextOptions {
  /** How many partitions sources make unless told otherwise, and DataFrame shuffles. The default is one for each thread. */
  readonly partitions?: number;
  /** What all the executors together may hold in sorts, groups and caches before they spill, in MiB. */
  readonly memoryMb?: number;
  /** What relative paths start from. The default is the working directory. */
  readonly folder?: string;
  /** Decides the samples and splits that are given no seed of their own. The default is 42. */
  readonly seed?: number;
  /** Ends an executor when the stage of this id has finished, to show recovery. */
  readonly loseExecutorAfterStage?: number;
  /** Aborting it cancels the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}
