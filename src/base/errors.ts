/** Input that Runnel refuses. The message names the cause and the place, and is fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A solve that did not reach its tolerance. It has no answer to show. */
export class ConvergenceError extends InputError {
  override name = 'ConvergenceError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
