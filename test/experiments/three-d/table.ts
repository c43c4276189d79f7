// Prints the table of docs/depth.md, and the figures around it, from the stored 3D values.
import { compare } from './compare.ts';
import { readReferences } from './references.ts';
import { SHAPES } from './shapes.ts';

const percent = (value: number): string =>
  (100 * value)
    .toFixed(2)
    .replace(/^-0\.00$/, '0.00')
    .replace('-', '−');
const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
const largest = (values: readonly number[]): string => `${percent(Math.max(...values.map(Math.abs)))}%`;

const references = readReferences();
const results = references.map((reference) => ({ ...reference, ...compare(reference) }));
const depths = [...new Set(references.map(({ depth }) => depth))].sort((a, b) => a - b);

console.log(
  row(['Part', ...depths.map((depth) => `H = ${depth < 1 ? `W/${1 / depth}` : `${depth === 1 ? '' : depth}W`}`)]),
);
console.log(row(['---', ...depths.map(() => '---')]));
for (const { name, title } of SHAPES) {
  const cells = depths.map((depth) => results.find((result) => result.shape === name && result.depth === depth));
  console.log(
    row([title, ...cells.map((cell) => (cell ? `${percent(cell.difference)} (${percent(cell.modelError)})` : ''))]),
  );
}
const vertices = references.map(({ mesh }) => mesh.vertices);
console.log(`\nLargest difference: ${largest(results.map(({ difference }) => difference))}`);
console.log(`Without the match: ${largest(references.map((reference) => compare(reference, false).difference))}`);
console.log(`Largest difference of a coarser mesh: ${largest(references.map(({ meshDifference }) => meshDifference))}`);
console.log(`Vertices in the plane: ${Math.min(...vertices)} to ${Math.max(...vertices)}`);
