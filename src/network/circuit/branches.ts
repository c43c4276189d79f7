import type { Layout } from '../../design/layout/types.ts';
import { weakMemo } from '../../base/memo.ts';
import { oppositeOf } from './runs.ts';

/** A way that carries one flow: from a junction's port or an open one, through any two-port elements, to the next. */
export interface Branch {
  /** In order along the way. They alternate between leaving an element and entering the next. */
  terminals: number[];
  /** Otherwise it starts at an open port, by entering a two-port element. */
  fromJunction: boolean;
}

export const onJunction = ({ elements, terminals }: Layout, terminal: number): boolean =>
  elements[terminals[terminal].element].body.ports.length > 2;

/** A closed ring of two-port elements is no branch: it has no pump, so nothing flows in it. */
export const branchesOf = weakMemo((layout: Layout): Branch[] => {
  const { mates } = layout;
  const passed = new Uint8Array(mates.length);
  const branches: Branch[] = [];
  for (const fromJunction of [true, false]) {
    for (let start = 0; start < mates.length; start++) {
      if (passed[start] || !(fromJunction ? onJunction(layout, start) : mates[start] < 0)) continue;
      const terminals = fromJunction ? [start] : [];
      let entry = fromJunction ? mates[start] : start;
      for (; entry >= 0 && !onJunction(layout, entry); entry = mates[oppositeOf(layout, entry)]) {
        terminals.push(entry, oppositeOf(layout, entry));
      }
      if (entry >= 0) terminals.push(entry);
      for (const terminal of terminals) passed[terminal] = 1;
      branches.push({ terminals, fromJunction });
    }
  }
  return branches;
});

/** The sum over a branch of values by terminal. */
export const sumOver = ({ terminals }: Branch, values: Float64Array): number =>
  terminals.reduce((sum, terminal) => sum + values[terminal], 0);
