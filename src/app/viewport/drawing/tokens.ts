import { useMemo } from 'react';
import { cssColour, useTheme } from '../../ui/theme.ts';

const NAMES = [
  'grid',
  'selection',
  'surface',
  'text',
  'text-muted',
  'border-strong',
  'wall',
  'accent',
  'danger',
  'warning',
  'success',
  'font',
] as const;

/** The theme's colours and font, by the names of their CSS variables, which a canvas cannot read. */
export type Tokens = Record<(typeof NAMES)[number], string>;

export const readTokens = (): Tokens =>
  Object.fromEntries(NAMES.map((name) => [name, cssColour(`--${name}`)])) as Tokens;

/** Reads them again when the theme changes. */
export function useTokens(): Tokens {
  const theme = useTheme((state) => state.theme);
  return useMemo(() => ({ theme, tokens: readTokens() }), [theme]).tokens;
}
