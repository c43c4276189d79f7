import { expect, test } from 'vitest';
import { EXAMPLES } from '../../../src/app/features/examples/index.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { writeMask } from '../formats/write-mask.ts';
import { importMask } from '../../../src/mask/import.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { maskOf } from './drawings.ts';

// A mask holds no pumps, so both designs are driven by the pressures that the example has at its ports.
test.each(EXAMPLES.map((example) => [example.id, example]))(
  '%s keeps its flows through DXF',
  { timeout: 600_000 },
  async (_, example) => {
    const design = { ...example.design(), probes: [] };
    const layout = layoutOf(design);
    const names = Object.keys(design.boundary);
    const before = (await solveDesign(design)).ports;
    const marks = names.map((name) => ({
      at: layout.terminals[layout.terminalOf.get(name)].centre,
      role: before[name].flow > 0 ? 'inlet' : 'outlet',
    }));

    const copy = importMask(maskOf(writeMask('dxf', design, layout), { unit: 1000 }), marks, {
      depth: design.depth,
    }).design;
    const copyNames = Object.keys(copy.boundary);
    const boundary = Object.fromEntries(copyNames.map((name, i) => [name, { pressure: before[names[i]].pressure }]));
    const after = (await solveDesign({ ...copy, fluid: design.fluid, boundary })).ports;

    const errors = names.map((name, i) => Math.abs(after[copyNames[i]].flow / before[name].flow - 1));
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  },
);
