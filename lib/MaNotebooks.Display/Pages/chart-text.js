// A chart for someone who cannot see it: a description, and its numbers as tables.
/* exported ChartText */
const ChartText = (function () {
  // A map has thousands of values. Its table has at most this many a side.
  const mostAcross = 21, mostDescribed = 8;

  /**
   * @typedef {{ title: string, of: (value: unknown) => string }} Scale
   * @typedef {{ name: string, words: string, rows: string[][] }} Part The first row has the headings.
   */

  /** @param {string} plotlyText */
  const plain = (plotlyText = '') =>
    new DOMParser().parseFromString(plotlyText.replaceAll('<br>', ' '), 'text/html').body.textContent ?? '';

  /** @param {unknown} value */
  const short = value => typeof value === 'number' ? String(Number(value.toPrecision(4))) : plain(String(value ?? ''));

  /**
   * A logarithmic axis that is labelled in decibels holds ratios.
   * @param {Partial<ChartLayout>} layout
   * @param {'x' | 'y'} letter
   * @param {string} name As a trace gives it, such as y2.
   * @returns {Scale}
   */
  function scaleOf(layout, letter, name = letter) {
    const axis = layout[`${letter}axis${name.slice(1)}`];
    const title = plain(axis?.title?.text || layout[`${letter}axis`]?.title?.text) || letter;
    const holdsRatios = axis?.type === 'log' && title.includes('(dB)');
    return { title, of: value => holdsRatios ? (10 * Math.log10(Number(value))).toFixed(1) : short(value) };
  }

  /**
   * @template T
   * @param {T[]} items
   * @param {(item: T) => number} size
   */
  const extremes = (items, size) => ({
    lowest: items.reduce((least, item) => size(item) < size(least) ? item : least),
    highest: items.reduce((most, item) => size(item) > size(most) ? item : most),
  });

  /** @type {(trace: ChartTrace, x: Scale, y: Scale) => Omit<Part, 'name'> | null} */
  function ofCurve(trace, x, y) {
    const points = (trace.y ?? []).map((up, at) => ({ at, across: trace.x?.[at] ?? at, up }))
      .filter(({ up }) => up !== null && up !== 'NaN');

    // The stalks under a curve's markers are a nameless line with gaps.
    if (points.length === 0 || (!trace.name && trace.mode === 'lines' && 1.5 * points.length === trace.y?.length))
      return null;

    /** @param {typeof points[number]} point */
    const place = ({ across, up }) => `(${x.of(across)}, ${y.of(up)})`;
    const { lowest, highest } = extremes(points, ({ up }) => Number(up));
    const course = trace.mode?.includes('lines')
      ? ` from ${place(points[0])} to ${place(points[points.length - 1])}` : '';
    const words = points.length <= 4 ? `${points.length > 1 ? 'points' : 'a point'} at ${points.map(place).join(', ')}`
      : `${points.length} points${course}, lowest at ${place(lowest)} and highest at ${place(highest)}`;

    const above = trace.error_y?.array, below = trace.error_y?.arrayminus ?? above;
    const rows = points.map(({ at, across, up }) => [x.of(across), y.of(up),
      ...above && below ? [y.of(Number(up) - below[at]), y.of(Number(up) + above[at])] : []]);
    return { words, rows: [[x.title, y.title, ...above ? ['low', 'high'] : []], ...rows] };
  }

  /** @type {(trace: ChartTrace, x: Scale, y: Scale, colour: string) => Omit<Part, 'name'> | null} */
  function ofMap({ x: xs, y: ys, z = [] }, x, y, colour) {
    const cells = z.flatMap((values, row) => values.map((value, column) => ({ row, column, value })))
      .filter(({ value }) => typeof value === 'number');
    if (cells.length === 0) return null;

    /** @type {(column: number) => string} */
    const across = column => x.of(xs?.[column] ?? column);

    /** @type {(row: number) => string} */
    const up = row => y.of(ys?.[row] ?? row);

    /** @param {typeof cells[number]} cell */
    const place = ({ row, column, value }) => `${short(value)} at (${across(column)}, ${up(row)})`;

    /** @param {unknown[]} all */
    const thinned = all => [...all.keys()].filter(at => at % Math.ceil((all.length - 1) / (mostAcross - 1) || 1) === 0);
    const { lowest, highest } = extremes(cells, ({ value }) => value);
    const columns = thinned(z[0]), shown = thinned(z).reverse();
    const sample = columns.length * shown.length < cells.length
      ? `. Its table samples ${shown.length} × ${columns.length} of the ${z.length} × ${z[0].length} values` : '';
    return {
      words: `a map of ${colour}, lowest ${place(lowest)} and highest ${place(highest)}${sample}`,
      rows: [
        [`${y.title} down, ${x.title} across`, ...columns.map(across)],
        ...shown.map(row => [up(row), ...columns.map(column => short(z[row][column]))]),
      ],
    };
  }

  /**
   * @param {ChartFigure} figure
   * @returns {Part[]}
   */
  function partsOf({ data, layout = {} }) {
    return data.filter(trace => trace.visible !== false).flatMap(trace => {
      const x = scaleOf(layout, 'x', trace.xaxis), y = scaleOf(layout, 'y', trace.yaxis);
      const colour = plain(layout.coloraxis?.colorbar?.title?.text) || 'values';
      const part = Array.isArray(trace.z?.[0]) ? ofMap(trace, x, y, colour)
        : ofCurve({ x: trace.labels, y: trace.values, ...trace }, x, y);
      const panel = layout.annotations?.find(note => note.yref === `${trace.yaxis ?? 'y'} domain`)?.text;
      const name = [panel, trace.name].map(plain).filter(Boolean).join(', ');
      return part ? [{ name, ...part }] : [];
    });
  }

  /**
   * The figure as a slider's step leaves it. Only a step that shows and hides traces is followed.
   * @param {ChartFigure} figure
   * @param {ChartSlider['steps'][number] | undefined} step
   * @returns {ChartFigure}
   */
  function atStep(figure, step) {
    const { visible } = /** @type {{ visible?: boolean[] }} */ (step?.args[0] ?? {});
    if (!Array.isArray(visible)) return figure;
    return { ...figure, data: figure.data.map((trace, index) => ({ ...trace, visible: visible[index] })) };
  }

  /** @param {ChartFigure} figure */
  function describe(figure) {
    const { layout = {} } = figure, parts = partsOf(figure);
    const isDrawing = layout.xaxis?.visible === false;
    const axes = `Across is ${scaleOf(layout, 'x').title}, and up is ${scaleOf(layout, 'y').title}`;
    const labels = (layout.annotations ?? []).map(note => plain(note.text)).filter(Boolean);
    const said = parts.slice(0, mostDescribed).map(({ name, words }) => name ? `${name}: ${words}` : `It has ${words}`);
    const rest = parts.length > mostDescribed ? [`The tables have ${parts.length - mostDescribed} more`] : [];
    return `${[plain(layout.title?.text) || 'A chart', ...isDrawing ? labels : [axes, ...said, ...rest]].join('. ')}.`;
  }

  /** @param {ChartFigure} figure */
  function tables(figure) {
    return partsOf(figure).map(({ name, rows }) => {
      const table = document.createElement('table');
      if (name) table.createCaption().textContent = name;
      const head = table.createTHead(), body = table.createTBody();
      rows.forEach((cells, row) => (row === 0 ? head : body).insertRow().append(...cells.map((textContent, column) =>
        row > 0 && column > 0 ? Object.assign(document.createElement('td'), { textContent })
          : Object.assign(document.createElement('th'), { textContent, scope: row === 0 ? 'col' : 'row' }))));
      return table;
    });
  }

  return { plain, atStep, describe, tables };
})();
