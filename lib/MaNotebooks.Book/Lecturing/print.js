// Turns the book's pages into one document for paper, and has Paged.js cut it into sheets.
/* global Plotly, PagedModule, ChartFit, ChartText */
/* exported Printing */
const Printing = (function () {
  // The width of print.css's text, in pixels.
  const textWidth = 660, mostSteps = 12, mostUnbroken = 14;
  const source = /** @type {HTMLElement} */ (document.getElementById('source'));
  const manualPages = source.dataset.manual?.split(' ') ?? [];

  /** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
  const all = (selector, within = source) =>
    [.../** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll(selector))];

  /** @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement} */
  function make(tag, className, ...children) {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...children);
    return element;
  }

  /** @type {(target: HTMLElement, text: string) => HTMLElement} */
  const linkTo = (target, text) => Object.assign(make('a', 'paged', make('span', '', text)), { href: `#${target.id}` });

  // Each page's ids become the document's. A link to what is not printed is left as its words, and names its file.
  function joinPages() {
    /** @type {Map<string, string>} */
    const ids = new Map();
    for (const page of all('main')) {
      for (const element of [page, ...all('[id]', page)]) {
        const address = `${page.dataset.file}#${element.id}`;
        ids.set(address, element.id = `place-${ids.size}`);
      }
    }
    all('a[download]').forEach(link => link.parentElement?.remove());
    for (const link of all('a[href]:not([href*=":"])')) {
      const [file, id = ''] = (link.getAttribute('href') ?? '').split('#');
      const target = ids.get(`${file || link.closest('main')?.dataset.file}#${decodeURIComponent(id)}`);
      const manual = manualPages.includes(file) ? ` (docs/${file.replace(/html$/, 'md')})` : '';
      if (target) link.setAttribute('href', `#${target}`);
      else link.replaceWith(...link.childNodes, manual);
    }
  }

  function openFolds() {
    for (const fold of all('details').reverse()) {
      const summary = fold.querySelector('summary');
      summary?.replaceWith(make('p', 'label', ...summary.childNodes));
      fold.replaceWith(make('div', 'fold', ...fold.childNodes));
    }
  }

  function moveSolutions() {
    const back = Object.assign(make('main', '', make('h1', '', 'Solutions')), { id: 'solutions' });
    Object.assign(back.dataset, { title: 'Solutions', part: 'At the back' });
    for (const [number, solution] of all('.solution').entries()) {
      const above = all(':is(h1, h2, h3):not(.solution *)', solution.closest('main') ?? source)
        .filter(heading => heading.compareDocumentPosition(solution) & Node.DOCUMENT_POSITION_FOLLOWING);
      const heading = make('h3', '', ...(above.at(-1)?.cloneNode(true).childNodes ?? []));
      const place = Object.assign(make('div', ''), { id: `solution-${number}` });

      // An exercise may have several solutions, and a text's copy may bring the heading with it.
      all('h1, h2, h3', solution).filter(own => own.textContent === heading.textContent).forEach(own => own.remove());
      const isNew = all('h3', back).at(-1)?.textContent !== heading.textContent;
      heading.id = place.id;
      solution.replaceWith(make('p', 'to-solution', linkTo(place, 'Solution on page')));
      solution.querySelector('.label')?.remove();
      back.append(isNew ? heading : place, ...(solution.querySelector('.fold') ?? solution).childNodes);
    }
    if (back.children.length > 1) source.append(back);
  }

  // The front page keeps its opening, and its lists give way to contents with page numbers.
  function addContents() {
    const [front, ...pages] = all('main');
    if (!front.querySelector('.front')) return;
    all('.front > h2, .front > h2 ~ *, p:has(> .start)', front).forEach(listed => listed.remove());
    front.className = 'cover';
    const contents = make('main', 'toc', make('h1', '', 'Contents'));
    pages.forEach((page, index) => {
      const { title = '', part } = page.dataset;
      if (part && part !== pages[index - 1]?.dataset.part) contents.append(make('p', 'part', part));
      contents.append(make('p', 'of-chapter', linkTo(page, title)));
      for (const section of all('h2[id]', page)
        .filter(heading => !/^(Summary|Further reading)$/.test(heading.innerText))) {
        const link = linkTo(section, '');
        link.firstElementChild?.append(...section.cloneNode(true).childNodes);
        contents.append(make('p', 'of-section', link));
      }
    });
    front.after(contents);
  }

  // Paged.js would leave a heading at the foot of a page, if another heading follows it.
  function keepHeadingsWithText() {
    for (const heading of all('h2:has(+ h3 + p)')) {
      const next = /** @type {Element} */ (heading.nextElementSibling), group = make('div', 'together');
      heading.before(group);
      group.append(heading, next, next.nextElementSibling ?? '');
    }
  }

  /** @type {(figure: ChartFigure, width: number) => Promise<HTMLElement>} */
  async function picture(figure, width) {
    const layout = ChartFit.layoutFor(structuredClone(figure.layout ?? {}), width);
    const src = await Plotly.toImage({ data: figure.data, layout }, { format: 'svg', width, height: layout.height });
    return Object.assign(make('img', ''), { src, width, height: layout.height, alt: ChartText.describe(figure) });
  }

  // Paper has no slider, so it shows the steps side by side.
  async function drawCharts() {
    for (const place of all('figure.chart')) {
      /** @type {ChartFigure} */
      const figure = JSON.parse(place.querySelector('script')?.textContent ?? '');
      const { title, sliders: [slider] = [], xaxis2, yaxis } = figure.layout ?? {};
      const count = Math.min(slider?.steps.length ?? 1, mostSteps), across = slider && !xaxis2 ? 2 : 1;
      const width = !slider && !xaxis2 && yaxis?.scaleanchor ? 0.8 * textWidth : textWidth / across;
      const rows = Array.from({ length: Math.ceil(count / across) }, () => make('div', 'chart-row'));
      rows[0].append(make('p', 'caption', ChartText.plain(title?.text)));
      for (let shown = 0; shown < count; shown++) {
        const step = slider?.steps[Math.round(shown * (slider.steps.length - 1) / Math.max(1, count - 1))];
        const label = step ? [make('p', '', ChartText.plain(`${slider.currentvalue?.prefix ?? ''}${step.label}`))] : [];
        rows[Math.floor(shown / across)].append(
          make('div', '', ...label, await picture(ChartText.atStep(figure, step), width)));
      }
      place.replaceWith(...rows);
    }
  }

  // Paged.js can drop what it fails to place, or leave it beside the sheet, and say nothing.
  /** @type {(root: ParentNode, isPrinted: (box: DOMRect) => boolean) => string} */
  function lettersIn(root, isPrinted) {
    const walker = document.createTreeWalker(/** @type {Node} */ (root), NodeFilter.SHOW_TEXT), range = new Range();
    let letters = '';
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      range.selectNodeContents(node);
      if (node.textContent?.trim() && isPrinted(range.getBoundingClientRect())) letters += node.textContent;
    }
    return letters.replace(/[\s\u2011]/g, '');
  }

  /** @param {string} styles */
  async function layOut(styles) {
    joinPages();
    openFolds();
    moveSolutions();
    addContents();
    all('pre').forEach(listing => listing.classList.toggle('short', listing.children.length <= mostUnbroken));
    keepHeadingsWithText();
    await drawCharts();
    await Promise.all([...document.fonts].map(font => font.load()));
    await Promise.all([...source.querySelectorAll('img')].map(image => image.decode().catch(() => null)));
    const written = lettersIn(source, () => true);
    const content = new DocumentFragment();
    content.append(...source.childNodes);
    source.remove();
    await new PagedModule.Previewer().preview(content, [{ 'print.css': styles }], document.body);

    // It finds a page's end with a hidden second column, and a last line may slip back into that.
    const sheets = all('.pagedjs_page_content', document);
    sheets.forEach(sheet => { sheet.style.columns = 'auto'; });
    const printed = sheets.map(sheet => {
      const { right, bottom } = sheet.getBoundingClientRect(), slack = 30;
      return lettersIn(sheet, box => box.right < right + slack && box.bottom < bottom + slack);
    }).join('');
    const lost = written.split('').findIndex((letter, at) => letter !== printed[at]);
    return lost < 0 ? '' : `Some text does not fit its page, after: ${written.slice(Math.max(0, lost - 60), lost)}`;
  }

  return {
    /** @type {string | undefined} Once it has ended: a warning, or nothing. */
    outcome: undefined,

    /** @type {string | null} */
    failure: null,

    /** @param {string} styles */
    async start(styles) {
      this.outcome = await layOut(styles).catch(cause => this.failure = String(cause));
    },
  };
})();
