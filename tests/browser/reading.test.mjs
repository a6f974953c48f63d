// The book reads well on a small screen, with large text and in the dark; its search and its Back do as expected.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { visit } from './visit.mjs';

const session = await visit({ isDark: true });

async function resize(reader, width, height, font) {
  await reader.page.setViewport({ width, height });
  await reader.page.evaluate(size => {
    document.documentElement.style.fontSize = `${size}px`;
    window.dispatchEvent(new Event('resize'));
    return new Promise(resolve => setTimeout(resolve, 600));
  }, font);
}

test('at any size of screen and text, nothing sticks out, and the bars leave most of the screen free', async () => {
  for (const name of ['00-start-here.html', '01-channel-model.html', 'live/estimate.html', 'notation.html']) {
    const reader = await session.open(name);
    for (const [width, height, font] of [[320, 568, 16], [390, 720, 20], [320, 568, 32], [1280, 800, 24]]) {
      await resize(reader, width, height, font);
      const seen = await reader.page.evaluate(() => {
        document.querySelector('#status')?.append('A status of many more words than a small screen has room for');
        window.scrollTo(0, 900);
        const boxes = selector => [...document.querySelectorAll(selector)].map(part => part.getBoundingClientRect());
        return {
          over: document.documentElement.scrollWidth - document.documentElement.clientWidth,
          covered: Math.max(0, ...boxes('.bar, .controls').map(box => box.bottom)),
          left: Math.min(0, ...boxes('.sections').map(box => box.left)),
          prose: parseFloat(getComputedStyle(document.querySelector('main')).fontSize),
        };
      });
      const where = `${name} at ${width} px, with text of ${font} px: ${JSON.stringify(seen)}`;
      assert.ok(seen.over <= 1 && seen.left === 0 && seen.covered < height / 4 && seen.prose >= font, where);
    }
    await reader.page.close();
  }
});

test('in the dark, text, equations and every line of a chart stand out from the page', async () => {
  const reader = await session.open('01-channel-model.html');
  await reader.until(() => !document.querySelector('figure.chart:not(.drawn)'));
  const { paper, faint, count } = await reader.page.evaluate(() => {
    const luminance = colour => colour.match(/[\d.]+/g).slice(0, 3)
      .reduce((sum, part, index) => sum + [0.2126, 0.7152, 0.0722][index] * (part / 255) ** 2.2, 0.05);
    const page = luminance(getComputedStyle(document.body).backgroundColor);
    const kinds = [['main p, main a, .cm-line span, .note, button:not(#run-all)', 'color'],
      ['svg.math text, .xtick text, .legendtext', 'fill'],
      ['figure:not(:has(.heatmaplayer image)) :is(.js-line, .xlines-above)', 'stroke']];
    const parts = kinds.flatMap(([selector, property]) =>
      [...document.querySelectorAll(selector)].map(part => [part, getComputedStyle(part)[property]]));
    const dim = parts.filter(([, colour]) => colour !== 'none' && luminance(colour) / page < 3);
    return { paper: page, count: parts.length, faint: dim.map(([part]) => part.outerHTML.slice(0, 200)) };
  });
  assert.ok(paper < 0.1 && count > 200);
  assert.deepEqual(faint, []);
  await reader.page.close();
});

test('the search finds symbols and terms as people type them', async () => {
  const reader = await session.open('index.html');
  await reader.page.focus('.search input');
  await reader.until(() => window.bookIndex);
  const firsts = {
    'φ': /^θ, [φϕ]/, 'ϕ': /^θ, [φϕ]/, phi: /^θ, [φϕ]/, lambda: /^λ.*wavelength/, '\\kappa': /^κ.*condition/,
    'σ²': /^P, σ2/, 'sigma^2': /^P, σ2/, Sigma: /^Σ.*PRM/, K: /^K .*extra pairs/, 'L^t': /^Lt, Lr/,
    normalized: /^NMSE/, CRB: /^Cramér-Rao bound/, AoA: /^Angle of arrival/, 'chapter 4': /^4\. /, 'Ch. 11': /^11\. /,
    f1: /^F1\. /, 'exercise 4.1': /^4\.1 /, 'what is a grating lobe?': /^Grating lobe/,
  };
  for (const [query, first] of Object.entries(firsts)) {
    await reader.page.$eval('.search input',
      (box, value) => Object.assign(box, { value }).dispatchEvent(new Event('input')), query);
    assert.match(await reader.text(reader.page, '.found a:first-child'), first, query);
  }

  // Every object has a member of this name.
  await reader.page.$eval('.search input',
    box => Object.assign(box, { value: 'constructor' }).dispatchEvent(new Event('input')));
  assert.doesNotMatch(await reader.text(reader.page, '.found a:first-child'), /^Grating lobe/);
  await reader.page.close();
});

test('Back returns to the page as it was left, whether or not the browser kept it', async () => {
  for (const isKept of [true, false]) {
    const reader = await session.open('01-channel-model.html');
    const describe = async () => {
      await reader.until(() => document.querySelector('.slider') && !document.querySelector('.chart:not(.drawn)'));
      return reader.page.evaluate(async () => {
        await new Promise(resolve => setTimeout(resolve, 500));
        const figure = document.querySelector('figure:has(.slider)');
        return {
          thumb: figure.querySelector('input').value, label: figure.querySelector('.slider b').textContent,
          traces: figure.querySelector('.js-plotly-plot').data.map(trace => trace.visible),
          isOpen: document.querySelector('.hint details').open,
          top: Math.round(document.querySelector('.hint').getBoundingClientRect().top / 40),
        };
      });
    };
    const asItCame = await describe();
    await reader.page.evaluate(mayKeep => {
      const slider = document.querySelector('.slider input');
      Object.assign(slider, { value: slider.max }).dispatchEvent(new Event('input'));
      document.querySelector('.hint details').open = true;
      window.scrollBy(0, document.querySelector('.hint').getBoundingClientRect().top - 200);

      // A page that holds a lock is not kept.
      if (!mayKeep) navigator.locks.request('page', () => new Promise(() => {}));
    }, isKept);
    const asItWasLeft = await describe();
    assert.notDeepEqual(asItWasLeft.traces, asItCame.traces);
    await reader.page.goto(new URL('glossary.html', session.site.address).href);
    await reader.page.evaluate(() => setTimeout(() => history.back()));
    await new Promise(resolve => setTimeout(resolve, 1500));
    assert.deepEqual(await describe(), asItWasLeft);
    await reader.page.close();
  }
});
