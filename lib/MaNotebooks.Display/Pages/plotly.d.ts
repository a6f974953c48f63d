// The little of plotly.js that charts.js uses, for the type check.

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
  font?: { size?: number };
  legend?: { orientation?: string };
  coloraxis?: { colorbar?: { len?: number } };
  sliders?: ChartSlider[];
  dragmode?: string | false;
}

type PlotlyCall = (plot: HTMLElement, ...args: unknown[]) => Promise<unknown>;
declare const Plotly: Record<'newPlot' | ChartSlider['steps'][number]['method'], PlotlyCall>;
