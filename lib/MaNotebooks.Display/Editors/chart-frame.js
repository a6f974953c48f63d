// Runs in a chart's frame in an editor. Once the live chart is drawn, it takes the still picture's place.
(async function () {
  const file = document.currentScript?.dataset.plotly;
  const frame = /** @type {HTMLElement} */ (window.frameElement);
  const host = /** @type {Window & { workbookPlotly?: Promise<string | undefined> }} */ (window.parent);

  // The frame may not read files, but the editor's page may. Jupyter serves them under /files/.
  async function readPlotly() {
    const notebook = new URL(host.document.baseURI);
    if (host.document.querySelector('#jupyter-config-data, #ipython_notebook')) {
      notebook.pathname = notebook.pathname.replace(/\/(notebooks|(lab|doc)(\/workspaces\/[^/]+)?\/tree)\//, '/files/');
    }
    for (const folder of ['', '../', '../../', '../../../', 'notebooks/', '../notebooks/']) {
      const text = await host.fetch(new URL(`${folder}bin/${file}`, notebook).href).then(reply => reply.text(), () => '');
      if (text.startsWith('/**')) return text;
    }
    return undefined;
  }

  /** @param {{ text: string } | { src: string }} source */
  const run = source => document.head.appendChild(Object.assign(document.createElement('script'), source));

  const text = await (host.workbookPlotly ??= readPlotly());
  if (text) {
    run({ text });
  } else {
    host.workbookPlotly = undefined;
    await new Promise(resolve => run({ src: `https://cdn.plot.ly/${file}` }).addEventListener('load', resolve));
  }

  // A frame that is out of sight has no width, and would be laid out for a phone.
  while (window.innerWidth === 0) await new Promise(resolve => window.addEventListener('resize', resolve, { once: true }));
  const figure = /** @type {HTMLElement} */ (document.querySelector('figure'));
  const fitFrame = () => { frame.style.height = `${document.body.offsetHeight}px`; };
  new MutationObserver(() => {
    if (!figure.classList.contains('drawn')) return;
    frame.parentElement?.querySelector('img')?.remove();
    fitFrame();
    new ResizeObserver(fitFrame).observe(document.body);
  }).observe(figure, { attributeFilter: ['class'] });
  run({ text: document.getElementById('draw')?.textContent ?? '' });
})();
