// Draws Plotly's JSON in JupyterLab 4 and Notebook 7. They load an extension as a federated module: `init` hands it
// the page's shared packages, and `get` gives its own module.
/* global Plotly */
(function () {
  /**
   * @typedef {{ data?: unknown[], layout?: object }} Figure
   * @typedef {new () => { node: HTMLElement, dispose(): void }} WidgetClass
   * @typedef {Record<string, { get(): Promise<() => { Widget: WidgetClass }> }>} Versions
   */
  const name = 'manotebooks-charts', mimeType = 'application/vnd.plotly.v1+json';
  const src = new URL('plotly.js', /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

  /** @type {Promise<unknown> | undefined} */
  let loading;
  const loadPlotly = () => loading ??= new Promise((onload, onerror) =>
    document.head.appendChild(Object.assign(document.createElement('script'), { src, onload, onerror })));

  /** @param {WidgetClass} Widget */
  const chartWidget = Widget => class extends Widget {
    /** @type {ResizeObserver | undefined} */
    #watch;

    /** @param {{ data: Record<string, Figure> }} model */
    async renderModel(model) {
      await loadPlotly();

      // Plotly writes into the figure that it draws, and the notebook would save that.
      const { data = [], layout = {} } = structuredClone(model.data[mimeType]);
      const plot = document.createElement('div');
      this.node.style.maxWidth = '800px';
      this.node.replaceChildren(plot);

      // A cell that is out of sight has no width, so the chart waits until it has one.
      let width = 0;
      this.#watch?.disconnect();
      this.#watch = new ResizeObserver(() => requestAnimationFrame(() => {
        if (plot.clientWidth === 0 || plot.clientWidth === width) return;
        const isDrawn = width > 0;
        width = plot.clientWidth;
        if (isDrawn) Plotly.relayout(plot, { width });
        else Plotly.newPlot(plot, data, { ...layout, width }, { displaylogo: false });
      }));
      this.#watch.observe(this.node);
    }

    dispose() {
      this.#watch?.disconnect();
      super.dispose();
    }
  };

  /** @type {Record<string, Versions>} */
  let shared = {};
  const page = /** @type {Window & { _JUPYTERLAB?: Record<string, object> }} */ (window);
  (page._JUPYTERLAB ??= {})[name] = {
    /** @param {Record<string, Versions>} packages */
    init(packages) { shared = packages; },

    async get() {
      const [lumino] = Object.values(shared['@lumino/widgets']);
      const Chart = chartWidget((await lumino.get())().Widget);

      // The data hold no script, so a notebook need not be trusted. The rank puts them before their picture.
      const rendererFactory = { safe: true, mimeTypes: [mimeType], createRenderer: () => new Chart() };
      const renderer = { id: `${name}:renderer`, rendererFactory, rank: 10, dataType: 'json' };
      return () => ({ __esModule: true, default: renderer });
    },
  };
})();
