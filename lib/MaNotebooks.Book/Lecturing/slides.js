// Starts reveal.js on a deck, and shrinks a slide's content where it would not fit.
/* global Reveal, RevealNotes */
(function () {
  // What would have to be smaller than this to fit scrolls instead.
  const leastScale = 0.55;

  /** @param {HTMLElement} content */
  function fit(content) {
    const room = content.parentElement?.clientHeight ?? 0;
    if (room === 0) return;
    const fitting = Math.min(1, room / content.offsetHeight, content.clientWidth / content.scrollWidth);
    const scale = fitting < leastScale ? Math.min(1, content.clientWidth / content.scrollWidth) : fitting;
    content.style.transform = `scale(${scale})`;
    content.parentElement?.classList.toggle('tall', fitting < leastScale);
    if (fitting < leastScale) content.parentElement?.setAttribute('tabindex', '0');
  }

  const watcher = new ResizeObserver(entries =>
    entries.forEach(({ target }) => fit(/** @type {HTMLElement} */ (target))));
  document.querySelectorAll('.room > div').forEach(content => watcher.observe(content));

  // While a slider has the focus, the arrow keys would move it and not the deck.
  document.addEventListener('pointerup', ({ target }) => target instanceof HTMLInputElement && target.blur());
  document.querySelectorAll('.slider').forEach(slider => slider.setAttribute('data-prevent-swipe', ''));

  // A chart has no width until its slide is near.
  for (const moment of ['ready', 'slidechanged'])
    document.querySelector('.reveal')
      ?.addEventListener(moment, () => document.dispatchEvent(new Event('outputs-changed')));

  Reveal.initialize({
    width: 860, height: 540, margin: 0.05, maxScale: 5, center: false, display: 'flex', transition: 'none',
    hash: true, slideNumber: 'c/t', scrollActivationWidth: 0, plugins: [RevealNotes],
  });
})();
