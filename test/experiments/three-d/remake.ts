// Remakes references.json with FreeFem++. Shapes' names and depths as arguments choose some of the values.
import { type Mesh, solveIn3D } from './freefem.ts';
import { pairResistances, storeReference, worstDifference } from './references.ts';
import { type ComparedShape, DEPTHS, SHAPES } from './shapes.ts';

/** The coarser mesh is coarser in every way, so that the difference shows any of them. */
function meshesFor({ outline, pillars = [] }: ComparedShape, depth: number): [coarser: Mesh, finer: Mesh] {
  const vertices = 200 + 60 * outline.length + 180 * pillars.length;
  const modes = Math.max(3, Math.round(4 + Math.log2(depth)));
  return [
    { vertices: vertices / 2, modes: modes - 1, sides: 40 },
    { vertices, modes, sides: 60 },
  ];
}

const words = process.argv.slice(2);
const names = words.filter((word) => Number.isNaN(Number(word)));
const depths = words.map(Number).filter((depth) => depth > 0);
const unknown = names.find((name) => !SHAPES.some((shape) => shape.name === name));
if (unknown)
  throw new Error(`No shape is called "${unknown}". They are: ${SHAPES.map(({ name }) => name).join(', ')}.`);

for (const depth of depths.length ? depths : DEPTHS) {
  for (const shape of SHAPES.filter(({ name }) => !names.length || names.includes(name))) {
    const [coarser, finer] = meshesFor(shape, depth).map((mesh) => solveIn3D(shape, depth, mesh));
    const resistances = pairResistances(finer.matrix).map((value) => Number(value.toPrecision(7)));
    const meshDifference = Number(
      Math.abs(worstDifference(pairResistances(coarser.matrix), resistances)).toPrecision(2),
    );
    storeReference({
      shape: shape.name,
      depth,
      resistances,
      mesh: finer.mesh,
      coarserMesh: coarser.mesh,
      meshDifference,
    });
    console.log(
      `${shape.name}, depth ${depth}: ${resistances.join(', ')}; the coarser mesh differs by ${meshDifference}`,
    );
  }
}
