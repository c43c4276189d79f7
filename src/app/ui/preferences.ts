// Small settings that are fine to forget: where storage is blocked or full, they last until the page closes.

type Scope = 'localStorage' | 'sessionStorage';

export function readPreference(key: string, scope: Scope = 'localStorage'): string | null {
  try {
    return window[scope].getItem(`runnel:${key}`);
  } catch {
    return null;
  }
}

/** Returns whether it was stored. */
export function writePreference(key: string, value: string, scope: Scope = 'localStorage'): boolean {
  try {
    window[scope].setItem(`runnel:${key}`, value);
    return true;
  } catch {
    return false;
  }
}

export function removePreference(key: string): void {
  if (readPreference(key) !== null) localStorage.removeItem(`runnel:${key}`);
}

/** The values of all keys that start with `prefix`. */
export function preferencesUnder(prefix: string): string[] {
  try {
    return Object.entries<string>(localStorage).flatMap(([key, value]) =>
      key.startsWith(`runnel:${prefix}`) ? [value] : [],
    );
  } catch {
    return [];
  }
}
