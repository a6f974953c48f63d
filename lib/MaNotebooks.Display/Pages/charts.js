// Draws each figure.chart from the Plotly JSON inside it.
(function () {
  const phoneWidth = 520;

  // Side-by-side panels are too small on a phone, so they are stacked.
  function stack(layout, width) {
    const suffixes = Object.keys(layout).filter(key => /^xaxis\d*$/.test(key)).map(key => key.slice(5));
    const count = suffixes.length, panel = width - 130, gap = 90, all = count * panel + (count - 1) * gap;
    suffixes.forEach((suffix, i) => {
      const top = 1 - i * (panel + gap) / all;
      layout['xaxis' + suffix].domain = [0, 1];
      layout['yaxis' + suffix].domain = [Math.max(0, top - panel / all), top];
    });
    if (layout.coloraxis) layout.coloraxis.colorbar.len = Math.min(1, 1.2 / count);
    layout.height = all + layout.margin.t + layout.margin.b + (layout.sliders ? 140 : 40);
  }

  for (const figure of document.querySelectorAll('figure.chart')) {
    const { data, layout = {} } = JSON.parse(figure.querySelector('script').textContent);
    const width = figure.clientWidth;

    // A caption wraps where Plotly's own title would be cut off.
    if (layout.title && layout.title.text && layout.margin) {
      figure.appendChild(document.createElement('figcaption')).textContent =
        new DOMParser().parseFromString(layout.title.text, 'text/html').body.textContent;
      delete layout.title;
      layout.margin.t -= 30;
    }
    if (width < phoneWidth && layout.margin) {
      layout.font = { ...layout.font, size: 11 };
      Object.assign(layout.margin, { l: layout.xaxis && layout.xaxis.visible === false ? 0 : 48, r: 6 });
      if (layout.xaxis2) stack(layout, width);
      else if (layout.yaxis && layout.yaxis.scaleanchor) layout.height -= 110;
    }
    Plotly.newPlot(figure.appendChild(document.createElement('div')), data, layout, { responsive: true, displaylogo: false, displayModeBar: width < phoneWidth ? false : 'hover' })
      .then(() => figure.classList.add('drawn'));
  }
})();
