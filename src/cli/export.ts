import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { drawingWarnings } from '../design/checks/checks.ts';
import { within } from '../design/file/values.ts';
import { layoutOf } from '../design/layout/layout.ts';
import type { Design, Warning } from '../design/types.ts';
import { findUnit, parseQuantity } from '../design/quantities/units.ts';
import { MASK_DEFAULTS, type MaskFormat, type MaskOptions } from '../mask/fabrication/options.ts';
import { punchesOf, punchWarnings } from '../mask/fabrication/punches.ts';
import { writeResults } from '../formats/csv/results.ts';
import { writeSpice } from '../formats/spice.ts';
import { writeMask } from '../formats/write-mask.ts';
import { estimateError } from '../network/estimate/estimate.ts';
import { readPoints } from '../analysis/readings/point-flow.ts';
import { boundedField } from '../network/field.ts';
import { resistorSolution } from '../network/resistors.ts';
import { solveNetwork } from '../analysis/report.ts';
import { flowWarnings } from '../network/wording/warnings.ts';
import { InputError } from '../base/errors.ts';
import { solveCoresOnThreads } from './cores.ts';
import { withDesign } from './input.ts';
import { refuseOutputOntoInput, writeOutput } from './output.ts';
import { warningLine } from './table.ts';

export const usage = `runnel export FILE -o OUT [--format FORMAT] [--unit mm|um] [--punch DIAMETER] [--solid mould|fluid] [--height LENGTH]

Writes the format that OUT's extension names. FILE may be - for standard input, and OUT - for standard output.

  .dxf   The mask: closed polylines with true arcs, and punch holes on their own layer
  .svg   The mask at true size
  .stl   A watertight solid, in mm
  .csv   The pressure and flow at every port, and the probes' readings
  .cir   A SPICE netlist whose voltages are the pressures (also .sp, .spice, .net)

  --format   dxf, svg, stl, csv or spice, for an OUT whose name does not say
  --unit     The DXF's unit. Default: mm
  --punch    The diameter of the punch holes in DXF and SVG, such as 0.75mm. Default: ${MASK_DEFAULTS.punchDiameter} µm
  --solid    Whether the STL is the mould or the fluid. Default: mould
  --height   The height of the STL's channels. Default: the design's depth`;

type Format = MaskFormat | 'csv' | 'spice';
type Flags = Partial<Record<'unit' | 'punch' | 'solid' | 'height', string>>;

const EXTENSIONS: Record<string, Format | undefined> = {
  ...{ '.dxf': 'dxf', '.svg': 'svg', '.stl': 'stl', '.csv': 'csv' },
  ...{ '.cir': 'spice', '.sp': 'spice', '.spice': 'spice', '.net': 'spice' },
};
const FLAGS: Record<Format, string[]> = {
  dxf: ['unit', 'punch'],
  svg: ['punch'],
  stl: ['solid', 'height'],
  csv: [],
  spice: [],
};

interface Output {
  contents: string | Uint8Array;
  warnings: readonly Warning[];
}

export async function run(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const options = { output: { ...text, short: 'o' }, format: text, unit: text, punch: text, solid: text, height: text };
  const {
    values: { output, format: named, ...flags },
    positionals,
  } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length !== 1 || !output)
    throw new InputError('Give one design file and an output: runnel export FILE -o OUT.dxf');
  refuseOutputOntoInput(positionals[0], output);
  const format = formatOf(output, named);
  const stray = Object.keys(flags).find((flag) => !FLAGS[format].includes(flag));
  if (stray) throw new InputError(`--${stray} does not apply to ${format.toUpperCase()}.`);
  const settings = maskOptions(flags);
  await withDesign(positionals[0], async (design) => {
    const { contents, warnings } =
      format === 'csv' || format === 'spice' ? await fromSolve(format, design) : fromDrawing(format, design, settings);
    await writeOutput(output, contents);
    for (const warning of warnings) console.error(warningLine(warning));
  });
}

function formatOf(output: string, named: string | undefined): Format {
  const choices = 'dxf, svg, stl, csv or spice';
  const implied = EXTENSIONS[extname(output).toLowerCase()];
  if (named === undefined) {
    if (implied) return implied;
    if (output === '-') throw new InputError(`Give the format for standard output, as --format ${choices}.`);
    throw new InputError(
      `${output}: the extension names no format. Use .dxf, .svg, .stl, .csv or .cir, or give --format.`,
    );
  }
  const format = EXTENSIONS[named.toLowerCase().replace(/^\.?/, '.')];
  if (!format) throw new InputError(`--format must be ${choices}, not "${named}".`);
  if (implied && implied !== format)
    throw new InputError(`--format ${named} does not match the extension of ${output}.`);
  return format;
}

function maskOptions({ unit = MASK_DEFAULTS.unit, punch, solid = MASK_DEFAULTS.solid, height }: Flags): MaskOptions {
  const symbol = findUnit(unit, 'length')?.symbol;
  if (symbol !== 'mm' && symbol !== 'µm') throw new InputError(`--unit must be mm or um, not "${unit}".`);
  const chosen = solid === 'mold' ? 'mould' : solid;
  if (chosen !== 'mould' && chosen !== 'fluid') throw new InputError(`--solid must be mould or fluid, not "${solid}".`);
  return {
    unit: symbol,
    solid: chosen,
    punchDiameter: lengthFlag('--punch', punch),
    height: lengthFlag('--height', height),
  };
}

const lengthFlag = (flag: string, text?: string): number | undefined =>
  text === undefined ? undefined : within(flag, () => parseQuantity(text, 'length'));

function fromDrawing(format: MaskFormat, design: Design, settings: MaskOptions): Output {
  const layout = layoutOf(design);
  const punches =
    format === 'stl' ? [] : punchesOf(design, layout, settings.punchDiameter ?? MASK_DEFAULTS.punchDiameter);
  return {
    contents: writeMask(format, design, layout, settings),
    warnings: [...drawingWarnings(layout), ...punchWarnings(punches)],
  };
}

async function fromSolve(format: 'csv' | 'spice', design: Design): Promise<Output> {
  const network = await solveNetwork(design, { solveCores: solveCoresOnThreads });
  const estimate = estimateError(network);
  const warnings = [...drawingWarnings(network.layout), ...flowWarnings(network, estimate)];
  if (format === 'spice') return { contents: writeSpice(network), warnings };
  const resistors = resistorSolution(design, network.layout);
  const probes = readPoints(boundedField(network, estimate), design.probes);
  return { contents: writeResults({ ...network, estimate, resistors, probes }), warnings };
}
