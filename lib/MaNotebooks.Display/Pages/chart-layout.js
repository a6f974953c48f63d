// Fits a stored figure to the page: to its width, and to its dark theme.
/* exported ChartFit */
const ChartFit = (function () {
  const phoneWidth = 520, titleHeight = 30, toolbarHeight = 22;

  // The height that Charts.Slider adds for Plotly's own slider.
  const sliderHeight = 100;

  /**
   * Side-by-side panels are too small on a phone, so they are stacked.
   * @param {ChartLayout} layout
   * @param {number} width
   */
  function stack(layout, width) {
    const suffixes = Object.keys(layout).filter(key => /^xaxis\d*$/.test(key)).map(key => key.slice('xaxis'.length));
    const count = suffixes.length, panel = width - 130, gap = 90;
    const all = count * panel + (count - 1) * gap;
    suffixes.forEach((suffix, index) => {
      const top = 1 - index * (panel + gap) / all;
      layout[`xaxis${suffix}`] = { ...layout[`xaxis${suffix}`], domain: [0, 1] };
      layout[`yaxis${suffix}`] = { ...layout[`yaxis${suffix}`], domain: [Math.max(0, top - panel / all), top] };
    });
    if (layout.coloraxis?.colorbar) layout.coloraxis.colorbar.len = Math.min(1, 1.2 / count);
    layout.height = all + layout.margin.t + layout.margin.b + 40;
  }

  /**
   * @param {ChartLayout} layout
   * @param {number} width
   */
  function fitToPhone(layout, width) {
    layout.font = { ...layout.font, size: 11 };
    layout.margin = { ...layout.margin, l: layout.xaxis?.visible === false ? 0 : 48, r: 6 };

    // A finger on a chart should scroll the page.
    layout.dragmode = false;
    if (layout.xaxis2) stack(layout, width);
    else layout.height -= layout.yaxis?.scaleanchor ? 110 : 60;
  }

  /**
   * The layout for a width, without the title and the slider, which the page draws.
   * @param {Partial<ChartLayout>} stored
   * @param {number} width
   */
  function layoutFor(stored, width) {
    /** @type {ChartLayout} */
    const layout = { height: 450, ...stored, title: undefined, sliders: undefined, margin: { t: 60, b: 60, ...stored.margin } };
    if (stored.sliders) layout.height -= sliderHeight;
    if (stored.title) layout.margin.t = Math.max(10, layout.margin.t - titleHeight);
    if (width < phoneWidth) fitToPhone(layout, width);
    else layout.margin.t += toolbarHeight;
    return layout;
  }

  // The page's dark paper and its ink, and the least brightness at which a colour stands out on that paper.
  const paper = [20, 24, 29], ink = [235, 238, 242], leastBrightness = 115;

  /** @type {(from: number[], to: number[], share: number) => string} */
  const between = (from, to, share) => `rgb(${from.map((part, at) => Math.round(part + share * (to[at] - part)))})`;

  /**
   * Greys and pale tints change places with their opposites. Other colours keep their hue, and dark ones are lightened.
   * @param {string} colour
   */
  function onDark(colour) {
    const hex = { white: '#ffffff', black: '#000000' }[colour] ?? colour.replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
    const parts = /^#(..)(..)(..)$/.exec(hex)?.slice(1).map(part => parseInt(part, 16));
    if (!parts) return colour;
    const brightness = 0.3 * parts[0] + 0.59 * parts[1] + 0.11 * parts[2];
    if (Math.max(...parts) - Math.min(...parts) < 60) return between(ink, paper, brightness / 255);
    return between(parts, ink, Math.max(0, leastBrightness - brightness) / (255 - brightness));
  }

  /**
   * @template T
   * @param {T} part
   * @returns {T}
   */
  const recoloured = part => JSON.parse(JSON.stringify(part),
    (key, value) => key.endsWith('color') && typeof value === 'string' ? onDark(value) : value);

  /**
   * A black outline shows on a map, but not beside it or in the legend.
   * @param {ChartFigure['data'][number]} trace
   */
  function withFilledMarker(trace) {
    const { marker } = trace;
    if (marker?.color !== 'black' || !marker.symbol?.endsWith('-open')) return trace;
    const line = { color: marker.color, width: 1.5 };
    return { ...trace, marker: { ...marker, symbol: marker.symbol.replace('-open', ''), color: '#ffffff', line } };
  }

  /**
   * A map has the same colours in both themes, and so has what is drawn on it.
   * @param {ChartFigure} figure
   * @returns {ChartFigure}
   */
  function darkened({ data, layout = {} }) {
    const usual = { paper_bgcolor: 'white', plot_bgcolor: 'white', ...layout, font: { color: '#444', ...layout.font } };
    const isMap = data.some(trace => trace.type === 'heatmap');
    if (!isMap) return recoloured({ data, layout: usual });
    return { data: data.map(withFilledMarker), layout: { ...recoloured(usual), shapes: layout.shapes } };
  }

  return { phoneWidth, layoutFor, darkened };
})();
