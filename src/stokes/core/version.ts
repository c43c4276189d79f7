/** Part of every cache key. Raise it whenever a stored solution would differ or be read differently. */
export const SOLVER_VERSION = 3;
