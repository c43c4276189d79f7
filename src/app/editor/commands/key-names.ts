const isMac = (): boolean => /Mac|iPhone|iPad/.test(navigator.userAgent);

/** A key combination as this system writes it. */
export const keyName = (keys: string): string =>
  isMac() ? keys.replace('Mod+', '⌘').replace('Alt', '⌥') : keys.replace('Mod', 'Ctrl');
