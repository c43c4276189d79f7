import type { Layout } from '../../design/layout/types.ts';
import { weakMemo } from '../../base/memo.ts';

export interface Components {
  count: number;
  /** For each element, its component. Components are numbered in the order of their first elements. */
  of: Int32Array;
  firstElements: number[];
}

/** The connected components of a drawing. */
export const componentsOf = weakMemo(({ elements, terminals, mates }: Layout): Components => {
  const of = new Int32Array(elements.length).fill(-1);
  const stack = new Int32Array(elements.length);
  const firstElements: number[] = [];
  for (let start = 0; start < elements.length; start++) {
    if (of[start] >= 0) continue;
    const component = firstElements.push(start) - 1;
    of[start] = component;
    stack[0] = start;
    for (let height = 1; height > 0;) {
      const { firstTerminal, body } = elements[stack[--height]];
      for (let terminal = firstTerminal, end = firstTerminal + body.ports.length; terminal < end; terminal++) {
        const next = mates[terminal] < 0 ? start : terminals[mates[terminal]].element;
        if (of[next] >= 0) continue;
        of[next] = component;
        stack[height++] = next;
      }
    }
  }
  return { count: firstElements.length, of, firstElements };
});
