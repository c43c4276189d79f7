const MOST_NAMED = 8;

/** Names as "a, b and c". A long list ends in a count of the rest. */
export function listNames(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export const countText = (count: number): string => count.toLocaleString('en-US');
