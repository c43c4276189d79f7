import type { Layout } from '../../src/design/layout/types.ts';
import type { Warning } from '../../src/design/types.ts';
import { listNames } from '../../src/base/wording.ts';
import type { SolvedNetwork } from '../../src/network/types.ts';

/** About all the parts that hold a body, which are the subject of the message. */
function noticeAbout(layout: Layout, elementKey: string, code: string, predicate: string): Warning {
  const placed = [
    ...new Set(layout.elements.filter(({ key }) => key === elementKey).map(({ part }) => layout.parts[part])),
  ];
  const parts = placed.map(({ part }) => part.id);
  const { minX, minY, maxX, maxY } = placed[0].box;
  const message = `${parts.length > 1 ? 'Parts' : 'Part'} ${listNames(parts.map((id) => `"${id}"`))} ${predicate}`;
  return { code, message, parts, at: [(minX + maxX) / 2, (minY + maxY) / 2] };
}

export const undrawnWarning = (layout: Layout, elementKey: string): Warning =>
  noticeAbout(
    layout,
    elementKey,
    'not-drawn',
    'could be solved, but not coloured in. Walls that almost touch can cause this.',
  );

/** `failed` gives the cause for each body that has no answer. */
export function errorsOf({ layout, solution }: SolvedNetwork, failed: ReadonlyMap<string, string>): Warning[] {
  const partErrors = [...failed].map(([key, cause]) =>
    noticeAbout(layout, key, 'unsolved-part', `could not be solved. ${cause}`),
  );
  const componentErrors = solution.failures.map(({ message, ports }): Warning => {
    return {
      code: 'unsolved-piece',
      message,
      ports,
      at: layout.terminals[layout.terminalOf.get(ports[0]) ?? -1]?.centre,
    };
  });
  return [...partErrors, ...componentErrors];
}
