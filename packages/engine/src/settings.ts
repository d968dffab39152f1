export interface EngineSettings {
  /** The number of solutions at which a batch is passed on. */
  readonly batchSize: number;
  /** The batches that one sender may have waiting at one stage of one column. */
  readonly queueSize: number;
  /** Bytes, for one query in one process. */
  readonly queryMemory: number;
  /** Where a query spills. */
  readonly directory: string;
}

export type EngineOptions = Partial<EngineSettings> & Pick<EngineSettings, "directory">;

export function engineSettings({
  batchSize = 4096,
  queueSize = 4,
  queryMemory = 2 ** 29,
  directory,
}: EngineOptions): EngineSettings {
  return { batchSize, queueSize, queryMemory, directory };
}
