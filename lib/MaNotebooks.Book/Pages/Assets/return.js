// Back, or a reload, returns to the page as it was left: its folds, its sliders and the line being read.
// A browser keeps all that itself, but only while it keeps the whole page.
(function () {
  const key = `manotebooks left ${location.pathname}`;

  // What a running cell shows is gone on return, so each thing is counted within its own part of the page.
  const parts = () => [...document.querySelectorAll('main > :not(#controls)')];

  /** @param {Element} part */
  const foldsIn = part => [part, ...part.querySelectorAll('details')].filter(one => one instanceof HTMLDetailsElement);

  /** @param {Element} part */
  const slidersIn = part => [.../** @type {NodeListOf<HTMLInputElement>} */ (part.querySelectorAll('.slider input'))];

  function describe() {
    const topmost = parts().findIndex(part => part.getBoundingClientRect().bottom > 0);
    return {
      folds: parts().map(part => foldsIn(part).map(fold => fold.open)),
      sliders: parts().map(part => slidersIn(part).map(slider => slider.value)),
      topmost,
      top: parts()[topmost]?.getBoundingClientRect().top ?? 0,
    };
  }

  /** @param {ReturnType<typeof describe>} left */
  function restore({ folds, sliders, topmost, top }) {
    if (folds.length !== parts().length) return;
    parts().forEach((part, place) => {
      foldsIn(part).forEach((fold, index) => { fold.open = folds[place][index] ?? false; });
      slidersIn(part).forEach((slider, index) => {
        slider.value = sliders[place][index] ?? slider.value;
        slider.dispatchEvent(new Event('input'));
      });
    });
    requestAnimationFrame(() => window.scrollBy(0, (parts()[topmost]?.getBoundingClientRect().top ?? top) - top));
  }

  /** @param {() => void} use A browser may refuse its storage, and the page then starts afresh. */
  function withStorage(use) {
    try {
      use();
    } catch (refusal) {
      if (!(refusal instanceof DOMException)) throw refusal;
    }
  }

  window.addEventListener('pagehide', () => withStorage(() => sessionStorage.setItem(key, JSON.stringify(describe()))));
  window.addEventListener('pageshow', ({ persisted }) => withStorage(() => {
    const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType('navigation'));
    const left = sessionStorage.getItem(key);
    if (left && !persisted && arrival?.type !== 'navigate') restore(JSON.parse(left));
  }));
})();
