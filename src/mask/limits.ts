/** What a mask may hold. Past one of these it is refused at once. */
export const MASK_LIMITS = {
  bytes: 100 * 2 ** 20,
  /** Lines and arcs, once every block is placed. */
  curves: 500_000,
  blockNesting: 32,
  /** Entities visited while placing blocks, whether or not they draw anything. */
  entities: 2_000_000,
  /** In drawing units. */
  coordinate: 1e12,
} as const;
