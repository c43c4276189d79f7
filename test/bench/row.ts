/** One line of the benchmark's table: some work, measured beside its baseline in the same run. */
export interface Row {
  work: string;
  /** Runnel's figure, in `unit`. */
  measured: number;
  /** Null when the program that gives it is not installed. */
  baseline: number | null;
  baselineName: string;
  /** Milliseconds unless given. */
  unit?: string;
  /** The least baseline / measured that meets the target: 100 is "100 times faster", 0.5 is "at most twice". */
  target: number;
  /** The relative error reached, where the work has one. */
  error?: number;
  /** In MB. By default, the peak of the process that ran this row's file. */
  memory?: number;
  note?: string;
}

/** The median time of `work` in ms, after `warmUps` runs that are not counted. */
export async function medianTime(work: () => unknown, runs = 5, warmUps = 1): Promise<number> {
  const times: number[] = [];
  for (let run = -warmUps; run < runs; run++) {
    const start = performance.now();
    await work();
    if (run >= 0) times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[runs >> 1];
}
