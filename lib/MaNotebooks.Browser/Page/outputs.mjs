// What one run of a cell gives: on the page as the book would show it, and in Jupyter's format for the download.
/* global Plotly */
import { button, make, save } from './dom.mjs';
import { pieceOf } from './pieces.mjs';

const chartType = 'application/vnd.plotly.v1+json';
const mostFilesUnfolded = 8, pictureWidth = 760;

/** The book's scripts load it with the first chart. */
const plotly = () => typeof Plotly === 'undefined' ? null : Plotly;

/**
 * A viewer that runs no scripts, as on GitHub or in a PDF, shows a chart's picture.
 * @param {{ data?: Record<string, any> }} output
 */
async function withPicture(output) {
  const figure = structuredClone(output.data?.[chartType]);
  const size = { width: pictureWidth, height: figure?.layout?.height ?? 450 };
  const address = figure && await plotly()?.toImage(figure, size);
  return address ? { ...output, data: { ...output.data, 'image/png': address.split(',')[1] } } : output;
}

/** The book's scripts then draw new charts and fit new tables. */
export function announceOutputs() {
  document.dispatchEvent(new Event('outputs-changed'));
}

/**
 * Plotly holds on to a chart until it is told to let go.
 * @param {Element} parent
 */
export function releaseCharts(parent) {
  for (const plot of parent.querySelectorAll('.js-plotly-plot')) plotly()?.purge(plot);
}

export class Outputs {
  element = make('div', 'outputs');

  /** @type {object[]} */
  #forNotebook = [];

  /** @type {{ listing: HTMLElement, lines: string[] } | null} */
  #printing = null;
  #progress = make('p', 'progress soft');

  /** @param {number} height The room to hold until the run has ended. */
  constructor(height) {
    this.element.style.minHeight = `${height}px`;
  }

  forNotebook() {
    return Promise.all(this.#forNotebook.map(withPicture));
  }

  /**
   * @param {string} kind A MIME type, or one of the kinds in Outputs.cs.
   * @param {string} text
   */
  add(kind, text) {
    if (kind === 'printed') {
      this.#print(text);
    } else if (kind === 'progress') {
      this.#progress.textContent = text;
      if (!this.#progress.isConnected) this.element.append(this.#progress);
    } else if (kind === 'notice') {
      this.addNotice(text);
    } else {
      this.#show(kind, text);
    }
  }

  /**
   * @param {string} text
   * @param {...HTMLElement} buttons
   */
  addNotice(text, ...buttons) {
    this.#append(make('p', 'remark', text, ' ', ...buttons));
    this.#forNotebook.push({ output_type: 'stream', name: 'stderr', text: `${text}\n` });
  }

  /** @param {import('./runner.mjs').Input['pieces']} pieces */
  addPieces(pieces) {
    const links = Object.entries(pieces).flatMap(([chapter, edits]) => edits.map(edit => {
      const heading = pieceOf(edit) ?? '';
      const href = `${encodeURIComponent(chapter.replace(/ipynb$/, 'html'))}#piece=${encodeURIComponent(heading)}`;
      return make('li', '', Object.assign(make('a', '', heading.replace('// Piece:', `${chapter}:`)), { href }));
    }));
    if (links.length === 0) return;
    this.#append(make('div', 'remark', 'These pieces are as you edited them:', make('ul', '', ...links)));
  }

  /**
   * Files that a cell writes are only in the worker's memory, until the reader saves them.
   * @param {import('./runner.mjs').Result['written']} written
   */
  addFiles(written) {
    const areDistinct = new Set(written.map(({ name }) => name)).size === written.length;
    const buttons = written.map(({ path, name, file }) =>
      button(areDistinct ? name : path.replace(/^\/workbook\//, ''), 'file', () => save(name, file)));
    const offer = make('p', 'remark', 'Save what it wrote: ', ...buttons);
    const summary = make('summary', '', `It wrote ${buttons.length} files`);
    if (buttons.length > mostFilesUnfolded) this.#append(make('details', '', summary, offer));
    else if (buttons.length > 0) this.#append(offer);
  }

  /**
   * @param {string} message
   * @param {string | null} advice
   * @param {{ line: number, goTo: () => void }} [place]
   */
  addFailure(message, advice, place) {
    const link = place ? [button(`Line ${place.line}`, 'place', place.goTo), ' '] : [];
    const detail = advice ? [make('pre', 'soft', message)] : [];
    const failure = make('div', 'output failure', make('p', '', ...link, advice ?? message), ...detail);
    failure.setAttribute('role', 'alert');
    this.#append(failure);
    this.#forNotebook.push({ output_type: 'error', ename: 'Error', evalue: message, traceback: [message] });
  }

  finish() {
    this.#progress.remove();
    this.element.style.removeProperty('min-height');
  }

  remove() {
    releaseCharts(this.element);
    this.element.remove();
  }

  /** @param {string} text */
  #print(text) {
    if (!this.#printing) {
      const listing = make('pre', 'code');
      this.#append(make('div', 'output', listing));
      this.#printing = { listing, lines: [] };
      this.#forNotebook.push({ output_type: 'stream', name: 'stdout', text: this.#printing.lines });
    }
    this.#printing.listing.append(text);
    this.#printing.lines.push(text);
  }

  /**
   * @param {string} mimeType
   * @param {string} text
   */
  #show(mimeType, text) {
    const output = mimeType === chartType ? make('figure', 'chart') : make('div', 'output');
    if (mimeType === chartType) {
      output.append(Object.assign(make('script', ''), { type: 'application/json', textContent: text }));
    } else if (mimeType === 'text/html') {
      // The formatters have escaped whatever text is in it.
      output.innerHTML = text;
    } else {
      output.append(make('pre', 'code', text));
    }
    this.#append(output);
    const data = { [mimeType]: mimeType === chartType ? JSON.parse(text) : text };
    this.#forNotebook.push({ output_type: 'display_data', metadata: {}, data });
    announceOutputs();
  }

  /** @param {HTMLElement} element */
  #append(element) {
    this.#printing = null;
    this.element.append(element);
  }
}
