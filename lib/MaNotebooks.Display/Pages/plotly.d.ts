// The little of plotly.js that the pages use, for the type check.

interface ChartAxis {
  domain?: number[];
  visible?: boolean;
  scaleanchor?: string;
  type?: string;
  title?: { text?: string };
}

interface ChartSlider {
  active?: number;
  currentvalue?: { prefix?: string };
  steps: { label: string; method: 'restyle' | 'relayout' | 'update' | 'animate'; args: unknown[] }[];
}

interface ChartLayout {
  [axis: `${'x' | 'y'}axis${string}`]: ChartAxis | undefined;
  height: number;
  margin: { t: number; b: number; l?: number; r?: number };
  title?: { text?: string };
  font?: { size?: number; color?: string };
  shapes?: unknown[];
  legend?: { orientation?: string };
  coloraxis?: { colorbar?: { len?: number; title?: { text?: string } } };
  annotations?: { text?: string; yref?: string }[];
  sliders?: ChartSlider[];
  dragmode?: string | false;
}

interface ChartTrace {
  type?: string;
  name?: string;
  mode?: string;
  visible?: boolean;
  marker?: { color?: string; symbol?: string };
  xaxis?: string;
  yaxis?: string;
  x?: unknown[];
  y?: unknown[];
  z?: number[][];
  labels?: unknown[];
  values?: unknown[];
  error_y?: { array?: number[]; arrayminus?: number[] };
}

interface ChartFigure {
  data: ChartTrace[];
  layout?: Partial<ChartLayout>;
}

type PlotlyCall = (plot: Element, ...args: unknown[]) => Promise<unknown>;
declare const Plotly: Record<'newPlot' | 'purge' | ChartSlider['steps'][number]['method'], PlotlyCall> & {
  toImage(figure: ChartFigure, options: { width: number; height: number; format?: 'svg' }): Promise<string>;
};
