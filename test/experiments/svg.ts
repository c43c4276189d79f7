// Just enough SVG for the figures of docs/paper.md.
import { interpolateViridis } from 'd3-scale-chromatic';
import { flattenLoop } from '../../src/geometry/regions/region.ts';
import { boxOf } from '../../src/geometry/point.ts';
import { wallLoops } from '../../src/design/layout/merge.ts';

const COLOURS = ['#2563eb', '#dc2626', '#059669'];
const LEVELS = 48;

const page = (width, height, body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" ` +
  `font-size="13">\n<rect width="100%" height="100%" fill="white"/>\n${body.flat(Infinity).join('\n')}\n</svg>\n`;

const at = (x, y) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const text = (x, y, words, anchor = 'middle', fill = '#111') =>
  `<text transform="translate(${at(x, y)})" text-anchor="${anchor}" fill="${fill}">${words}</text>`;
const short = (value) =>
  value === 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e4)
    ? Number(value.toPrecision(3))
    : value.toExponential(0);

/**
 * Axes are `{ label, ticks, log }`, and series `{ label, points, dashed, dots }`. The first and last ticks bound each
 * axis.
 */
export function linePlot(xAxis, yAxis, series) {
  const scaleOf = ({ ticks, log }, from, to) => {
    const warp = log ? Math.log : (value) => value;
    return (value) => from + ((to - from) * (warp(value) - warp(ticks[0]))) / (warp(ticks.at(-1)) - warp(ticks[0]));
  };
  const [x, y] = [scaleOf(xAxis, 60, 470), scaleOf(yAxis, 340, 35)];
  const drawn = series.map(({ label, points, dashed, dots }, i) => {
    const colour = dashed ? '#555' : COLOURS[i];
    const places = points
      .filter(([, value]) => value >= yAxis.ticks[0] && value <= yAxis.ticks.at(-1))
      .map(([a, b]) => at(x(a), y(b)));
    const stroke = `fill="none" stroke="${colour}" stroke-linecap="round" ${dashed ? 'stroke-dasharray="5 5"' : ''}`;
    const path = dots
      ? `<path d="M${places.join('h0M')}h0" ${stroke} stroke-width="7"/>`
      : `<path d="M${places.join('L')}" ${stroke} stroke-width="1.5"/>`;
    return [
      path,
      `<path d="M485 ${45 + 22 * i}h20" ${stroke} stroke-width="2"/>`,
      text(512, 49 + 22 * i, label, 'start'),
    ];
  });
  return page(660, 390, [
    xAxis.ticks.map((tick) => [`<path d="M${at(x(tick), 35)}V340" stroke="#ddd"/>`, text(x(tick), 358, short(tick))]),
    yAxis.ticks.map((tick) => [
      `<path d="M${at(60, y(tick))}H470" stroke="#ddd"/>`,
      text(54, y(tick) + 4, short(tick), 'end'),
    ]),
    text(265, 380, xAxis.label),
    text(10, 20, yAxis.label, 'start'),
    drawn,
  ]);
}

/** The centres of square pixels over a drawing, `columns` across, row by row from the top. */
export function rasterOver(layout, columns) {
  const walls = wallLoops(layout).map((loop) => flattenLoop(loop, 1));
  const { minX, minY, maxX, maxY } = boxOf(walls.flat());
  const pixel = (maxX - minX) / columns;
  const rows = Math.ceil((maxY - minY) / pixel);
  const points = new Float64Array(2 * columns * rows);
  for (let i = 0; i < columns * rows; i++)
    points.set([minX + ((i % columns) + 0.5) * pixel, maxY - (Math.floor(i / columns) + 0.5) * pixel], 2 * i);
  const outline = walls
    .map((loop) => `M${loop.map(([x, y]) => at((x - minX) / pixel, (maxY - y) / pixel)).join('L')}Z`)
    .join('');
  return { columns, rows, points, outline };
}

/** One path for each colour, made of runs of pixels. */
function pixels({ columns }, levels) {
  const paths = new Map();
  for (let start = 0, end = 1; start < levels.length; start = end++) {
    while (end % columns !== 0 && levels[end] === levels[start]) end++;
    const run = `M${start % columns} ${Math.floor(start / columns) + 0.5}h${end - start}`;
    if (!Number.isNaN(levels[start])) paths.set(levels[start], (paths.get(levels[start]) ?? '') + run);
  }
  return [...paths].map(
    ([level, runs]) => `<path d="${runs}" stroke="${interpolateViridis(level / (LEVELS - 1))}" stroke-width="1.2"/>`,
  );
}

/** Heatmaps side by side. Each panel is `{ raster, title, values, range? }`, with NaN outside the fluid. */
export function heatmaps(panels) {
  let left = 10;
  const height = Math.max(...panels.map(({ raster }) => raster.rows));
  const drawn = panels.map(({ raster, title, values, range }) => {
    const known = values.filter(Number.isFinite).sort((a, b) => a - b);
    const [low, high] = range ?? [known[0], known.at(-1)];
    const levels = values.map((value) =>
      Math.min(LEVELS - 1, Math.max(0, Math.floor((LEVELS * (value - low)) / (high - low)))),
    );
    const middle = raster.columns / 2;
    const bar = Array.from({ length: LEVELS }, (_, i) => {
      const colour = interpolateViridis(i / (LEVELS - 1));
      return `<rect x="${middle - 2 * LEVELS + 4 * i}" y="${height + 14}" width="5" height="10" fill="${colour}"/>`;
    });
    const ends = [
      text(middle - 2 * LEVELS - 6, height + 24, short(low), 'end'),
      text(middle + 2 * LEVELS + 7, height + 24, short(high), 'start'),
    ];
    const walls = `<path d="${raster.outline}" fill="none" stroke="#111" stroke-width="0.8"/>`;
    const group = [
      `<g transform="translate(${left} 32)">`,
      text(middle, -12, title),
      pixels(raster, levels),
      walls,
      bar,
      ends,
      '</g>',
    ];
    left += raster.columns + 20;
    return group;
  });
  return page(left - 10, height + 68, drawn);
}
