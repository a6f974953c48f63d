// The little of plotly.js that the pages use, for the type check.

interface ChartAxis {
  domain?: number[];
  visible?: boolean;
  scaleanchor?: string;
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
  coloraxis?: { colorbar?: { len?: number } };
  sliders?: ChartSlider[];
  dragmode?: string | false;
}

interface ChartFigure {
  data: { type?: string; marker?: { color?: string; symbol?: string } }[];
  layout?: Partial<ChartLayout>;
}

type PlotlyCall = (plot: Element, ...args: unknown[]) => Promise<unknown>;
declare const Plotly: Record<'newPlot' | 'purge' | ChartSlider['steps'][number]['method'], PlotlyCall> & {
  toImage(figure: ChartFigure, size: { width: number; height: number }): Promise<string>;
};
