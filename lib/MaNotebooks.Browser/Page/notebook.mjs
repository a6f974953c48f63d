// The chapter as an .ipynb file: written with the reader's code and its outputs, and read back.
import { match } from './matching.mjs';

/**
 * @typedef {import('./matching.mjs').Edit} Edit
 *
 * @typedef {object} NotebookCell
 * @property {string} cell_type
 * @property {string | string[]} source
 * @property {{ manotebooks?: Omit<Edit, 'code'> }} [metadata]
 *
 * @typedef {{ cells: NotebookCell[], metadata?: { manotebooks?: { set_aside?: string[] } } }} Notebook
 */

const kernelspec = { display_name: '.NET (C#)', language: 'C#', name: '.net-csharp' };

/** @param {NotebookCell} cell */
const textOf = cell => [cell.source].flat().join('').replace(/\r\n?/g, '\n');

/** @param {Notebook} notebook */
const codeCellsOf = notebook => notebook.cells.filter(cell => cell.cell_type === 'code');

/** @type {(id: string, source: string) => NotebookCell} */
const codeCell = (id, source) =>
  Object.assign({ cell_type: 'code', source }, { id, metadata: {}, execution_count: null, outputs: [] });

/**
 * @param {string} text
 * @returns {Notebook | null}
 */
export function parse(text) {
  try {
    const notebook = JSON.parse(text.replace(/^\uFEFF/, ''));
    return codeCellsOf(notebook).length > 0 ? notebook : null;
  } catch {
    return null;
  }
}

/** @param {Notebook} notebook */
export function titleOf(notebook) {
  const texts = notebook.cells.filter(cell => cell.cell_type === 'markdown').map(textOf);
  return /^# (.*)/m.exec(texts.join('\n'))?.[1].trim();
}

/** @type {(notebook: Notebook, originals: string[]) => boolean} */
export const isEdition = (notebook, originals) =>
  JSON.stringify(codeCellsOf(notebook).map(textOf)) === JSON.stringify(originals);

/**
 * Stands in for a chapter whose text cannot be fetched.
 * @param {string} title
 * @param {string[]} originals
 * @returns {Notebook}
 */
export function codeAlone(title, originals) {
  const heading = { cell_type: 'markdown', id: 'title', metadata: {}, source: `# ${title}` };
  const cells = [heading, ...originals.map((code, place) => codeCell(`code-${place}`, code))];
  return Object.assign({ cells }, { metadata: /** @type {object} */ ({ kernelspec }), nbformat: 4, nbformat_minor: 5 });
}

/**
 * @param {Notebook} book
 * @param {{ row: Edit, outputs: object[] | null }[]} cells With null, a cell keeps the book's outputs.
 * @param {Edit[]} strays
 */
export function write(book, cells, strays) {
  const booksCode = codeCellsOf(book);

  /** @param {typeof cells[number]} cell */
  function written({ row: { code, ...edit }, outputs }) {
    const blank = edit.id ? codeCell(edit.id, '') : booksCode[edit.place];
    const results = outputs && { outputs, execution_count: null };
    return { ...blank, ...results, source: code.split(/(?<=\n)/), metadata: { ...blank.metadata, manotebooks: edit } };
  }

  const all = book.cells.flatMap(cell => cell.cell_type !== 'code' ? [cell]
    : cells.filter(({ row }) => booksCode[row.place] === cell).map(written));
  const metadata = { ...book.metadata, manotebooks: { set_aside: strays.map(stray => stray.code) } };
  return `${JSON.stringify({ ...book, cells: all, metadata }, null, 1)}\n`;
}

/**
 * Finds each code cell's place in the chapter. An editor may have added cells, or dropped the notes that `write` left.
 * @param {Notebook} notebook
 * @param {string[]} originals
 * @param {() => string} newId
 * @returns {{ edits: Edit[], setAside: string[] }}
 */
export function read(notebook, originals, newId) {
  const found = codeCellsOf(notebook).map((cell, place) => {
    const code = textOf(cell), { original, id, earnedBy } = cell.metadata?.manotebooks ?? {};
    const earned = Array.isArray(earnedBy) ? earnedBy : undefined;
    const known = typeof original === 'string' ? original : code;
    return { original: known, place, code, earnedBy: earned, isAdded: Boolean(id), isUnedited: original === code };
  });
  const { ofCell } = match(found.filter(cell => !cell.isAdded), originals);

  // A cell that is like none of the book's takes the next one's place if that is free, and is else the reader's own.
  let above = -1;
  const edits = found.map(cell => {
    const { code, earnedBy } = cell, matched = ofCell.indexOf(cell);
    const takesNext = matched < 0 && !cell.isAdded && above + 1 < originals.length && !ofCell[above + 1];
    above = matched >= 0 ? matched : above + Number(takesNext);
    if (takesNext) ofCell[above] = cell;
    const place = Math.max(above, 0), original = originals[place];
    if (ofCell[place] !== cell) return { original, place, code, id: newId() };

    // An edition's own rewording is no edit of the reader's.
    return { original, place, code: cell.isUnedited ? original : code, earnedBy };
  });
  return { edits, setAside: [notebook.metadata?.manotebooks?.set_aside ?? []].flat().map(String) };
}
