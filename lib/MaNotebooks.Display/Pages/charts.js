// Draws each figure.chart from the Plotly JSON inside it.
/* global Plotly, ChartFit, ChartText */
(function () {
  const legendRow = 30, scaleLetters = 40;
  const { plain } = ChartText;

  // A report carries plotly.js. The book names it here, so that a page does not wait for it.
  const plotlyFile = document.currentScript?.dataset.plotly;

  /** @type {Promise<unknown> | undefined} */
  let loading;
  let tries = 0, isPrinting = false;

  async function hasPlotly() {
    if (typeof Plotly !== 'undefined' || !plotlyFile) return typeof Plotly !== 'undefined';
    await (loading ??= new Promise(resolve => {
      // Under its old address, the browser's cache could replay a failure.
      const src = tries++ > 0 ? `${plotlyFile}?${Date.now()}` : plotlyFile;
      document.head.append(Object.assign(document.createElement('script'), { src, onload: resolve, onerror: resolve }));
    }));
    return typeof Plotly !== 'undefined';
  }

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Element} parent
   * @param {Tag} tag
   * @param {string} plotlyText
   */
  function add(parent, tag, plotlyText = '') {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = plain(plotlyText);
    return element;
  }

  /**
   * The browser's own slider works by touch and by keyboard, and cannot run into the legend.
   * @param {Element} figure
   * @param {ChartSlider} slider
   * @param {() => void} onMove
   */
  function addSlider(figure, slider, onMove) {
    const label = add(figure, 'label');
    label.className = 'slider';
    const current = add(label, 'b');
    const input = Object.assign(add(label, 'input'), { type: 'range', max: slider.steps.length - 1, value: slider.active ?? 0 });

    // The browser would bring back the thumb's place, and not the chart's.
    input.autocomplete = 'off';
    const scale = add(label, 'small');
    const marks = slider.steps.map(step => step.label);
    const allFit = marks.join('  ').length <= scaleLetters;
    for (const mark of allFit ? marks : [marks.at(0), marks.at(-1)]) add(scale, 'span', mark);

    const step = () => slider.steps[input.valueAsNumber];
    const describe = () => {
      current.textContent = input.ariaValueText = plain(`${slider.currentvalue?.prefix ?? ''}${step().label}`);
    };
    describe();
    input.addEventListener('input', describe);
    input.addEventListener('input', onMove);
    return step;
  }

  /**
   * Gives the plot its description, and a fold with its numbers. Returns what brings them up to date.
   * @param {Element} figure
   * @param {Element} plot
   * @param {() => ChartFigure} shown
   */
  function addText(figure, plot, shown) {
    const fold = Object.assign(add(figure, 'details'), { className: 'numbers' });
    add(fold, 'summary', 'In words and numbers');
    const words = add(fold, 'p'), box = Object.assign(add(fold, 'div'), { tabIndex: 0 });
    box.setAttribute('role', 'group');
    box.setAttribute('aria-label', 'The chart’s numbers');
    return () => {
      const chart = shown();
      words.textContent = ChartText.describe(chart);
      plot.setAttribute('aria-label', words.textContent);
      box.replaceChildren(...ChartText.tables(chart));
    };
  }

  /** @param {Element} plot */
  function explainAbsence(plot) {
    plot.setAttribute('role', 'group');
    plot.replaceChildren();
    const notice = add(plot, 'p', 'This chart needs plotly.js, which could not be fetched. Check the connection. ');
    notice.className = 'notice warning';
    add(notice, 'button', 'Try again').addEventListener('click', () => {
      loading = undefined;
      showAll();
    });
  }

  /** @param {Element} figure */
  function show(figure) {
    /** @returns {ChartFigure} */
    const read = () => JSON.parse(figure.querySelector('script')?.textContent ?? '');
    const { title, sliders, xaxis, yaxis, xaxis2 } = read().layout ?? {};

    // Across the whole page, a lone square panel would stand far from its colour bar.
    figure.classList.toggle('square', Boolean(yaxis?.scaleanchor) && !xaxis2 && xaxis?.visible !== false);

    // A caption wraps where Plotly's own title would be cut off, and the toolbar cannot cover it.
    if (title?.text) add(figure, 'figcaption', title.text);
    const plot = add(figure, 'div');
    const steps = (sliders ?? []).map(slider => addSlider(figure, slider, () => {
      updateText();
      followSliders();
    }));
    const updateText = addText(figure, plot, () => ChartText.atStep(read(), steps[0]?.()));
    let drawnFor = '';
    plot.setAttribute('role', 'img');
    updateText();

    async function followSliders() {
      if (!drawnFor) return;
      for (const { method, args } of steps.map(step => step())) await Plotly[method](plot, ...args);
    }

    async function draw() {
      // A figure that is folded away, or has left the page, has no width.
      const width = figure.clientWidth, isDark = !isPrinting && getComputedStyle(figure).colorScheme.includes('dark');
      if (drawnFor === `${width} ${isDark}` || width === 0) return;
      const { data, layout: stored = {} } = isDark ? ChartFit.darkened(read()) : read();
      const layout = ChartFit.layoutFor(stored, width);

      // Its room is held, so that the text below does not move when it comes.
      plot.style.minHeight = `${layout.height}px`;
      if (!await hasPlotly()) return explainAbsence(plot);
      if (!drawnFor) plot.replaceChildren();
      plot.setAttribute('role', 'img');
      drawnFor = `${width} ${isDark}`;
      const displayModeBar = width >= ChartFit.phoneWidth && 'hover';
      await Plotly.newPlot(plot, data, layout, { responsive: true, displaylogo: false, displayModeBar });

      // A legend of several rows would take its room from the curves.
      const legendHeight = Number(plot.querySelector('.legend .bg')?.getAttribute('height'));
      if (legendHeight > legendRow && layout.legend?.orientation === 'h')
        await Plotly.relayout(plot, { height: layout.height + legendHeight - legendRow });
      await followSliders();
      figure.classList.add('drawn');
    }

    let drawing = draw();
    return () => { drawing = drawing.then(draw); };
  }

  /** @type {WeakMap<Element, () => void>} */
  const redraws = new WeakMap();

  function showAll() {
    for (const figure of document.querySelectorAll('figure.chart')) {
      const redraw = redraws.get(figure);
      if (redraw) redraw();
      else redraws.set(figure, show(figure));
    }
  }

  showAll();
  window.addEventListener('resize', showAll);
  document.addEventListener('toggle', showAll, { capture: true });
  window.matchMedia('(prefers-color-scheme: dark)').addEventListener('change', showAll);
  for (const moment of ['beforeprint', 'afterprint']) {
    window.addEventListener(moment, () => {
      isPrinting = moment === 'beforeprint';
      showAll();
    });
  }

  // A cell that runs in the page sends this.
  document.addEventListener('outputs-changed', showAll);
})();
