import './charts.css';
import { type ReactElement, useEffect, useRef } from 'react';
import { CsvButton, Empty } from '../Sheet.tsx';
import { useFetched } from '../steady.ts';
import { toastError, useTheme } from '../../../ui/index.ts';
import { type Plot, plotRows } from './plot.ts';

type Plotter = typeof import('./plotly.ts');

const loadPlotter = (): Promise<Plotter> => import('./plotly.ts');

/** `plot` should be memoised: a new one is drawn again. */
export function Chart({ topic, plot }: { topic: string; plot: Plot }): ReactElement {
  const { value: plotter, error } = useFetched(loadPlotter);
  return (
    <>
      {plotter ? (
        <Figure plotter={plotter} plot={plot} />
      ) : (
        <Empty>{error && 'The charts did not load. Check the connection and reload.'}</Empty>
      )}
      <CsvButton topic={topic} rows={() => plotRows(plot)} />
    </>
  );
}

function Figure({ plotter, plot }: { plotter: Plotter; plot: Plot }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const theme = useTheme((state) => state.theme);

  useEffect(() => {
    const element = ref.current!;
    // An observer also reports the size that it first finds, which draws the plot.
    const observer = new ResizeObserver(
      () => void (element.clientWidth > 0 && plotter.draw(element, plot).catch(toastError)),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [plotter, plot, theme]);

  useEffect(() => {
    const element = ref.current!;
    return () => plotter.erase(element);
  }, [plotter]);

  return <div ref={ref} className="chart" role="img" aria-label={`Chart of ${plot.yTitle} against ${plot.xTitle}`} />;
}
