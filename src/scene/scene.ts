import { distance, rotate } from '../geometry/point.ts';
import { Field, FIELD_COUNT } from '../bie/types.ts';
import { rangesOf } from './heatmap/ranges.ts';
import { isSolved, jointCorrections, type PaintedNetwork } from './joints.ts';
import { tilePlacement, writePlacement } from './tiles.ts';
import { allocateTexels, type Picture, PortState, type Scene, STATIONS, TILE_TEXELS, TileState } from './types.ts';

export interface SceneParts {
  /** The picture of each pool, by its terminal. */
  pools: ReadonlyMap<number, Picture>;
  /** The keys of bodies that could not be solved. */
  failed: { has(key: string): boolean };
}

/** Packs a solved network for the GPU. `Scene.texels` describes the floats that are written here by number. */
export function buildScene(network: PaintedNetwork, { pools, failed }: SceneParts): Scene {
  const { layout, solution, pictures, design } = network;
  const { elements, terminals, mates } = layout;
  const ranges = rangesOf(network);
  const corrections = jointCorrections(network);
  const tiles = [...pictures, ...pools.values()];
  const texels = allocateTexels(
    TILE_TEXELS * tiles.length + terminals.length + pools.size + STATIONS * corrections.size,
  );
  const records = new Uint32Array(tiles.length);
  let next = 0;

  const addTile = (tile: number, terminal: number, ports: number): number => {
    const { element } = terminals[terminal];
    const solved = isSolved(network, element);
    const record = (records[tile] = next);
    next += TILE_TEXELS + ports;
    writePlacement(texels, record, tilePlacement(layout, terminal, tile >= elements.length));
    // Pressures are taken from the lowest in doubles, so a large common offset costs no digits.
    texels[4 * record + 8] = solved ? solution.pressures[terminal] - ranges!.lowestPressure : 0;
    texels[4 * record + 9] = solved
      ? TileState.solved
      : failed.has(elements[element].key)
        ? TileState.failed
        : TileState.plain;
    return record;
  };

  const addCorrection = (step: Float64Array, { outward }: Picture['ports'][number]): number => {
    for (let i = 0; i < step.length; i += FIELD_COUNT) {
      texels.set(
        [
          ...rotate([step[i + Field.u], step[i + Field.v]], outward),
          step[i + Field.pressure],
          step[i + Field.vorticity],
        ],
        4 * next++,
      );
    }
    return next - STATIONS;
  };

  const portStates = mates.map((mate) => (mate < 0 ? PortState.closed : PortState.joined));
  for (const name of Object.keys(design.boundary)) {
    const terminal = layout.terminalOf.get(name);
    if (terminal !== undefined && mates[terminal] < 0) portStates[terminal] = PortState.pumped;
  }
  for (const terminal of pools.keys()) portStates[terminal] = PortState.joined;

  elements.forEach(({ firstTerminal }, element) => {
    const { ports, straightLength } = pictures[element];
    const record = addTile(element, firstTerminal, ports.length);
    if (straightLength > 0)
      texels[4 * record + 7] = distance(terminals[firstTerminal].centre, terminals[firstTerminal + 1].centre);
    ports.forEach((port, i) => {
      const step = corrections.get(firstTerminal + i);
      const texel = 4 * (record + TILE_TEXELS + i);
      texels[texel] = solution.flows[firstTerminal + i] || 0;
      texels[texel + 1] = step ? addCorrection(step, port) : 0;
      texels[texel + 2] = portStates[firstTerminal + i];
    });
  });
  const poolTiles = new Map([...pools.keys()].map((terminal, i) => [terminal, elements.length + i]));
  for (const [terminal, tile] of poolTiles)
    texels[4 * (addTile(tile, terminal, 1) + TILE_TEXELS) + 2] = PortState.joined;

  const places = new Map<string, number>();
  for (const { key } of tiles) if (!places.has(key)) places.set(key, places.size);
  const typicalWidth = Math.exp(terminals.reduce((sum, { width }) => sum + Math.log(width), 0) / terminals.length);
  const keys = [...places.keys()];
  return {
    texels,
    records,
    pictures: Uint32Array.from(tiles, ({ key }) => places.get(key)!),
    keys,
    pools: poolTiles,
    typicalWidth,
    ranges,
  };
}
