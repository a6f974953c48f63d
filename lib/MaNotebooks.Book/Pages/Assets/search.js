// The search box. Its index is loaded on first use, and all that it shows is set as text.
/* global Ranking */
(function () {
  const mostShown = 20, snippetLength = 170, lead = 40;
  const box = /** @type {HTMLInputElement} */ (document.querySelector('.search input'));
  const panel = /** @type {HTMLElement} */ (document.querySelector('.search .found'));
  const status = /** @type {HTMLElement} */ (panel.querySelector('[role=status]'));
  const list = /** @type {HTMLElement} */ (panel.querySelector('[role=listbox]'));
  const root = box.dataset.root ?? '';

  /** @type {ReturnType<typeof Ranking.prepare>[] | undefined} */
  let sections;
  let isLoading = false, hasFailed = false, chosen = 0;

  function load() {
    if (sections || isLoading) return;
    isLoading = true;
    const script = document.createElement('script');

    // Under its old address, the browser's cache could replay a failure.
    script.src = `${root}assets/search-index.js${hasFailed ? `?${Date.now()}` : ''}`;
    script.onload = script.onerror = () => {
      sections = /** @type {{ bookIndex?: Entry[] }} */ (window).bookIndex?.map(Ranking.prepare);
      [isLoading, hasFailed] = [false, !sections];
      if (document.activeElement === box) show();
    };
    document.head.append(script);
  }

  function whyNot() {
    if (isLoading) return 'Loading…';
    return location.protocol === 'file:'
      ? 'The search needs assets/search-index.js. Write the book again with: manotebooks run'
      : 'The search’s index could not be fetched. Check the connection, and type on to try again.';
  }

  /**
   * The stretch of an entry that has the most of the query's words.
   * @param {Entry} entry
   */
  function snippet(entry) {
    const text = [entry.prose, entry.code].find(part => Ranking.places(part, box.value).length > 0) ?? entry.prose;
    const places = Ranking.places(text, box.value);
    /** @param {number} from */
    const wordsNear = from => new Set(places
      .filter(place => place.from >= from && place.to < from + snippetLength - lead)
      .map(place => place.term)).size;
    const best = places.map(place => place.from).sort((one, other) => wordsNear(other) - wordsNear(one))[0] ?? 0;
    const from = best < 2 * lead ? 0 : text.lastIndexOf(' ', best - lead) + 1;
    const to = from + snippetLength;
    return (from > 0 ? '…' : '') + text.slice(from, to) + (to < text.length ? '…' : '');
  }

  /**
   * @param {string} tag
   * @param {string} text
   */
  function marked(tag, text) {
    const element = document.createElement(tag);
    let written = 0;
    for (const { from, to } of Ranking.places(text, box.value)) {
      if (from < written) continue;
      const mark = Object.assign(document.createElement('mark'), { textContent: text.slice(from, to) });
      element.append(text.slice(written, from), mark);
      written = to;
    }
    element.append(text.slice(written));
    return element;
  }

  /**
   * @param {Entry} entry
   * @param {number} index
   */
  function result(entry, index) {
    const link = document.createElement('a');
    Object.assign(link, { id: `search-result-${index}`, href: root + entry.address, tabIndex: -1 });
    const page = Object.assign(document.createElement('small'), { textContent: entry.page });
    link.setAttribute('role', 'option');
    link.append(marked('b', entry.title), ' ', page, marked('span', snippet(entry)));
    return link;
  }

  /** @param {boolean} isOpen */
  function open(isOpen) {
    panel.hidden = !isOpen;
    box.setAttribute('aria-expanded', String(isOpen));
  }

  /** @param {number} index */
  function choose(index) {
    const results = [...list.children];
    chosen = results.length === 0 ? 0 : (index + results.length) % results.length;
    results.forEach((link, place) => link.setAttribute('aria-selected', String(place === chosen)));
    box.setAttribute('aria-activedescendant', results[chosen]?.id ?? '');
    results[chosen]?.scrollIntoView({ block: 'nearest' });
  }

  /** @param {number} count */
  function summary(count) {
    if (count === 0) return `Nothing has “${box.value.trim()}”. Try fewer words.`;
    return count > mostShown ? `The best ${mostShown} of ${count} places` : `${count} place${count === 1 ? '' : 's'}`;
  }

  function show() {
    const found = Ranking.rank(sections ?? [], box.value);
    status.textContent = sections ? summary(found.length) : whyNot();
    list.replaceChildren(...found.slice(0, mostShown).map(result));
    open(box.value.trim() !== '');
    choose(0);
  }

  for (const event of ['focus', 'input']) {
    box.addEventListener(event, load);
    box.addEventListener(event, show);
  }
  box.addEventListener('blur', () => open(false));
  box.addEventListener('keydown', event => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown') choose(chosen + 1);
    else if (event.key === 'ArrowUp') choose(chosen - 1);
    else if (event.key === 'Enter') /** @type {HTMLElement | undefined} */ (list.children[chosen])?.click();
    else if (event.key === 'Escape') box.blur();
    else return;
    event.preventDefault();
  });

  // Pressing on a result would otherwise take the focus from the box, and close the results before the click.
  panel.addEventListener('mousedown', event => event.preventDefault());
  list.addEventListener('click', () => box.blur());

  document.addEventListener('keydown', event => {
    const hasCommandKey = event.ctrlKey || event.metaKey;
    const isTyping = event.target instanceof HTMLElement
      && (event.target.isContentEditable || event.target.matches('input:not([type=range])'));
    const isShortcut = hasCommandKey ? event.key === 'k' : event.key === '/' && !isTyping;
    if (!isShortcut) return;
    event.preventDefault();
    box.focus({ preventScroll: true });
    box.select();
  });
})();
