// Starts reveal.js on a deck, and shrinks a slide's content where it would not fit.
/* global Reveal, RevealNotes */
(function () {
  /** @param {HTMLElement} content */
  function fit(content) {
    const room = content.parentElement?.clientHeight ?? 0;
    if (room === 0) return;
    const scale = Math.min(1, room / content.offsetHeight, content.clientWidth / content.scrollWidth);
    content.style.transform = `scale(${scale})`;
  }

  const watcher = new ResizeObserver(entries => entries.forEach(({ target }) => fit(/** @type {HTMLElement} */ (target))));
  document.querySelectorAll('.room > div').forEach(content => watcher.observe(content));

  // While a slider has the focus, the arrow keys would move it and not the deck.
  document.addEventListener('pointerup', ({ target }) => target instanceof HTMLInputElement && target.blur());
  document.querySelectorAll('.slider').forEach(slider => slider.setAttribute('data-prevent-swipe', ''));

  // A chart has no width until its slide is near.
  for (const moment of ['ready', 'slidechanged'])
    document.querySelector('.reveal')?.addEventListener(moment, () => document.dispatchEvent(new Event('outputs-changed')));

  Reveal.initialize({
    width: 860, height: 540, margin: 0.05, maxScale: 5, center: false, display: 'flex', transition: 'none',
    hash: true, slideNumber: 'c/t', scrollActivationWidth: 0, plugins: [RevealNotes],
  });
})();
