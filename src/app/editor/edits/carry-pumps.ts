import { entryOf, pumpsOf } from '../../../design/pumps.ts';
import { withoutOrphans } from '../../../design/edits/remove.ts';
import { layoutOf } from '../../../design/layout/layout.ts';
import type { Design, PumpEntry } from '../../../design/types.ts';
import { useEditor } from '../../state/editor.ts';
import { openPortsOf, ownerOf } from '../../state/spatial.ts';

/**
 * A part joined to a pumped port takes the pump over, so that the chip keeps flowing:
 * each of its free ports gets the pressure, or an equal share of the flow.
 */
export function carryPumps(design: Design, arrivals: ReadonlySet<string>): Design {
  const layout = layoutOf(design, useEditor.getState().layout);
  const taken = new Set(Object.keys(design.boundary));
  let carried = false;
  const entries = pumpsOf(design).flatMap(([name, pump]): [string, PumpEntry][] => {
    const mate = layout.terminals[layout.mates[layout.terminalOf.get(name)!]];
    const owner = mate && ownerOf(layout, mate);
    const heirs = owner && arrivals.has(owner.part.id) ? openPortsOf(layout, owner) : [];
    if (heirs.length === 0 || heirs.some((heir) => taken.has(heir.name))) return [[name, entryOf(pump)]];
    carried = true;
    for (const heir of heirs) taken.add(heir.name);
    const share = pump.kind === 'flow' ? { ...pump, value: pump.value / heirs.length } : pump;
    return heirs.map((heir) => [heir.name, entryOf(share)]);
  });
  return carried ? withoutOrphans({ ...design, boundary: Object.fromEntries(entries) }) : design;
}
