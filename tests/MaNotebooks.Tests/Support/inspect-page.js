// Lists what a reader would find wrong on the open page. PageCheck runs it.
/* global axe */
(async function () {
  const deskWidth = 1080, mostColumns = 100, leastScale = 0.7;
  const problems = new Set();
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const pause = () => new Promise(resolve => setTimeout(resolve, 50));
  const start = element => `"${(element.getAttribute('aria-label') ?? element.textContent).trim().slice(0, 50)}"`;

  async function eventually(isSo) {
    for (let tries = 0; tries < 400 && !isSo(); tries++) await pause();
    return isSo();
  }

  function overlap(one, other) {
    const a = one.getBoundingClientRect(), b = other.getBoundingClientRect();
    return Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  }

  function inspectPlaces(chart) {
    const name = chart.querySelector('figcaption')?.textContent ?? 'a chart';
    const collide = (these, those) => all(these, chart).some(one => all(those, chart).some(other => overlap(one, other)));
    const axisTitles = '.infolayer > [class^=g-] > text';
    if (collide('.modebar-group', 'figcaption, .gtitle, .annotation-text')) problems.add(`the toolbar covers a title: ${name}`);
    if (collide('.legend .bg', `.slider, .slider-container, ${axisTitles}, .xaxislayer-above text`))
      problems.add(`the legend collides: ${name}`);

    const frame = chart.getBoundingClientRect();
    for (const words of all(`.legendtext, .annotation-text, ${axisTitles}`, chart)) {
      const { left, right } = words.getBoundingClientRect();
      if (words.textContent && (left < frame.left - 3 || right > frame.right + 3))
        problems.add(`a label is cut off: ${start(words)} in ${name}`);
    }
  }

  async function inspectChart(chart) {
    await eventually(() => chart.classList.contains('drawn'));
    if (!chart.querySelector('.scatterlayer .trace path, .heatmaplayer image')) problems.add('a chart is not drawn');
    inspectPlaces(chart);

    const said = () => chart.querySelector('[role=img]').ariaLabel + chart.querySelector('.numbers').textContent;
    const saidFirst = said();
    if (!chart.querySelector('.numbers td') || /undefined|NaN/.test(saidFirst)) problems.add(`a chart has no numbers: ${saidFirst}`);

    const slider = chart.querySelector('.slider input');
    if (!slider) return;
    const plot = chart.querySelector('.js-plotly-plot');
    const shown = () => plot.data.map(trace => trace.visible).join();
    const before = shown();
    slider.value = slider.max;
    slider.dispatchEvent(new Event('input'));
    await pause();
    if (shown() === before) problems.add('a slider does nothing');
    if (said() === saidFirst) problems.add('the words and numbers do not follow a slider');
    inspectPlaces(chart);
  }

  async function inspectEquations() {
    const prose = document.querySelector('main').cloneNode(true);
    all('pre, code:not(.raw-tex), figure, svg', prose).forEach(node => node.remove());
    if (prose.querySelector('.raw-tex') || /\$|\\[a-z]{2,}/.test(prose.textContent)) problems.add('TeX is left raw');
    for (const family of new Set(all('svg.math text').map(glyph => glyph.getAttribute('font-family'))))
      if ((await document.fonts.load(`1em ${family}`)).length === 0) problems.add(`the font ${family} is missing`);
    for (const equation of all('svg.math')) {
      const { width, height } = getComputedStyle(equation), natural = equation.viewBox.baseVal;
      const scale = (parseFloat(width) / natural.width) / (parseFloat(height) / natural.height);
      if (scale < leastScale) problems.add(`an equation is too small: ${start(equation)}`);
    }
  }

  function inspectWidths() {
    if (document.documentElement.scrollWidth > window.innerWidth + 1) problems.add('the page scrolls sideways');
    for (const box of all('main :not(figure *, svg, svg *, .stacked thead)')) {
      const isCut = box.scrollWidth > box.clientWidth + 2 && getComputedStyle(box).overflowX !== 'visible';
      if (isCut && !box.classList.contains('scrolls')) problems.add(`something is cut off unnoticed: ${start(box)}`);
    }
    for (const line of window.innerWidth < deskWidth ? [] : all(':not(.output) > pre .line')) {
      const isWrapped = line.offsetHeight > 1.6 * parseFloat(getComputedStyle(line).lineHeight);
      if (isWrapped && line.textContent.trimEnd().length <= mostColumns) problems.add(`code wraps on a desk: ${start(line)}`);
    }
  }

  async function inspectAccess() {
    // Only what scrolls differs on a phone.
    const runOnly = window.innerWidth < deskWidth ? ['scrollable-region-focusable'] : ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];
    const { violations } = await axe.run({ runOnly, preload: false, resultTypes: ['violations'] });
    for (const { id, nodes } of violations) problems.add(`axe-core's ${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
  }

  // One chart's numbers stand for the rest, since axe-core takes long over each cell.
  [...all('main details:not(.numbers)'), ...all('.numbers').slice(0, 1)].forEach(fold => { fold.open = true; });
  for (const chart of all('figure.chart')) await inspectChart(chart);
  await document.fonts.ready;
  await pause();
  await inspectEquations();
  inspectWidths();
  for (const picture of all('main img'))
    if (picture.naturalWidth === 0) problems.add(`a picture does not show: ${picture.getAttribute('src')}`);
  await inspectAccess();
  return [...problems];
})();
