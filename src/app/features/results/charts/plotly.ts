import type { Config, Data, Layout } from 'plotly.js';
import bar from 'plotly.js/lib/bar';
import Plotly from 'plotly.js/lib/core';
import { heldNumber } from '../../../../network/wording/digits.ts';
import { largestOf } from '../figures.ts';
import { cssColour } from '../../../ui/index.ts';
import { MOST_SERIES, type Plot, type Series, shownValues } from './plot.ts';

Plotly.register([bar]);

/** After the accent: Okabe and Ito's colours, which readers with colour blindness tell apart. */
const COLOURS = ['#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#b8a900', '#999999'];
/** Beyond this many, bars are thinner than a pixel and markers hide their line. */
const MOST_MARKS = 300;
const HOVER_DIGITS = 5;

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, typesetMath: false, doubleClick: 'reset' };

/** Plotly reads tags and entities in every label. */
const escaped = (text: string): string => text.replace(/[&<>%]/g, (character) => `&#${character.charCodeAt(0)};`);

function traceOf(plot: Plot, series: Series, index: number): Data {
  const { name, errors, estimated } = series;
  const values = shownValues(series);
  const colour = estimated ? cssColour('--text-muted') : (COLOURS[index - 1] ?? cssColour('--accent'));
  const few = values.length <= MOST_MARKS;
  const common = {
    name: escaped(name),
    x: plot.style === 'bars' ? plot.x.map((label) => escaped(String(label))) : plot.x,
    y: values.map((value) => (Number.isFinite(value) ? value : null)),
    hovertext: values.map((value, i) => {
      const label = index === 0 && plot.labels?.[i] ? ` at ${escaped(plot.labels[i])}` : '';
      return heldNumber(value, errors[i], HOVER_DIGITS) + label;
    }),
    hoverinfo: plot.series.length > 1 ? 'x+text+name' : 'x+text',
  };
  if (plot.style === 'bars' && few)
    return { ...common, type: 'bar', marker: { color: colour, opacity: estimated ? 0.4 : 1 } } as Data;
  const mode = plot.style === 'points' && few && !estimated ? 'lines+markers' : 'lines';
  const line = { color: colour, width: estimated ? 1 : 2, dash: estimated ? 'dash' : 'solid' };
  return { ...common, type: 'scatter', mode, line, marker: { size: 5 } } as Data;
}

/** Left to itself, the axis would magnify the error of a constant until it looked like a result. */
function leastRange({ series }: Plot): number[] | undefined {
  const values = series.flatMap(shownValues).filter(Number.isFinite);
  if (values.length === 0) return undefined;
  const reach = Math.min(
    0.1 * largestOf(values),
    Math.max(10 * largestOf(series.flatMap(({ errors }) => errors)), 1e-4 * largestOf(values)),
  );
  return values.every((value) => Math.abs(value - values[0]) < reach)
    ? [values[0] - 2 * reach, values[0] + 2 * reach]
    : undefined;
}

function layoutOf(plot: Plot, element: HTMLElement): Partial<Layout> {
  const [border, strong] = [cssColour('--border'), cssColour('--border-strong')];
  const font = { family: cssColour('--font'), size: 11, color: cssColour('--text-muted') };
  const axis = (title: string): Layout['xaxis'] => ({
    title: { text: escaped(title), standoff: 8, font },
    automargin: true,
    gridcolor: border,
    zerolinecolor: strong,
    exponentformat: 'power',
    minexponent: 6,
    hoverformat: '.5~g',
  });
  const bars = plot.style === 'bars';
  return {
    width: element.clientWidth,
    height: element.clientHeight,
    margin: { t: 14, r: 10, b: 36, l: 52 },
    paper_bgcolor: 'transparent',
    plot_bgcolor: 'transparent',
    font,
    xaxis: {
      ...axis(bars ? '' : plot.xTitle),
      type: bars ? 'category' : plot.logX ? 'log' : 'linear',
      spikecolor: strong,
      spikethickness: -1,
    },
    yaxis: { ...axis(plot.yTitle), ...(!bars && { range: leastRange(plot) }) },
    showlegend: plot.series.some(({ name }) => name),
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' },
    bargap: plot.x.length < 4 ? 0.6 : 0.25,
    hovermode: 'x unified',
    hoverlabel: {
      bgcolor: cssColour('--surface-raised'),
      bordercolor: strong,
      namelength: 40,
      font: { ...font, color: cssColour('--text') },
    },
    uirevision: plot.xTitle + plot.yTitle,
  };
}

export function draw(element: HTMLElement, plot: Plot): Promise<unknown> {
  const traces = plot.series.slice(0, MOST_SERIES).map((series, index) => traceOf(plot, series, index));
  return Plotly.react(element, traces, layoutOf(plot, element), CONFIG);
}

export const erase = (element: HTMLElement): void => Plotly.purge(element);
