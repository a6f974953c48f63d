// A reader's work on one chapter, in the browser's storage. It is read afresh each time, since tabs share it.
import { arrange } from './matching.mjs';
import { pieceOf } from './pieces.mjs';
import { bookFolder } from './runtime.mjs';

/**
 * @typedef {import('./matching.mjs').Edit} Edit
 * @typedef {ReturnType<typeof arrange>} Work The strays are code with no cell. It is never thrown away unasked.
 */

/** @param {string} notebook */
const keyOf = notebook => `manotebooks ${bookFolder.pathname}${notebook}`;

/** @param {Edit} row */
export const idOf = row => row.id ?? String(row.place);

export const newId = () => `added-${Math.random().toString(36).slice(2)}`;

/**
 * @param {Work} work
 * @param {string} code
 */
export function setAside(work, code) {
  if (code.trim() === '' || work.strays.some(stray => stray.code === code)) return;
  work.strays.push({ original: '', place: 0, code, isSetAside: true });
}

/**
 * @param {() => string | null} read
 * @returns {Edit[]}
 */
function editsIn(read) {
  try {
    /** @type {(Edit & { solved?: boolean })[]} */
    const stored = JSON.parse(read() ?? '[]');

    // An earlier release kept only whether a cell was solved.
    return stored
      .filter(edit => typeof edit?.original === 'string' && typeof edit.code === 'string')
      .map(({ solved, ...edit }) => solved ? { earnedBy: [edit.code], ...edit } : edit);
  } catch {
    return [];
  }
}

/**
 * @param {string} notebook
 * @returns {Edit[]}
 */
export function editedPieces(notebook) {
  return editsIn(() => localStorage.getItem(keyOf(notebook)))
    .filter(edit => !edit.isSetAside && pieceOf(edit) && (edit.id || edit.code !== edit.original))
    .map(({ original, place, code, id }) => ({ original, place, code, id }));
}

export class Edits {
  isStored = true;

  /** @type {string | null} As last read or written. It stands in when the browser refuses it, or has cleared it. */
  #latest = null;
  #key;
  #originals;

  /**
   * @param {string} notebook The chapter's file name.
   * @param {string[]} originals The book's code of each of its cells.
   */
  constructor(notebook, originals) {
    this.#key = keyOf(notebook);
    this.#originals = originals;
  }

  load() {
    const read = () => this.#latest = (this.isStored && localStorage.getItem(this.#key)) || this.#latest;
    return arrange(editsIn(read), this.#originals);
  }

  /** @param {(work: Work) => void} change */
  update(change) {
    const work = this.load();
    change(work);
    const edits = work.rows.filter(row => row.id || row.earnedBy || row.code !== row.original);

    // Code that is back in a cell is no longer set aside.
    const strays = work.strays.filter(stray => !edits.some(edit => edit.code === stray.code));
    this.#latest = JSON.stringify([...edits, ...strays]);
    try {
      localStorage.setItem(this.#key, this.#latest);
      this.isStored = true;
    } catch {
      this.isStored = false;
    }
  }

  /**
   * @param {Edit} row
   * @param {string} lastSeen The cell's code when this tab last read or wrote it.
   */
  keep(row, lastSeen) {
    this.update(work => {
      const index = work.rows.findIndex(stored => idOf(stored) === idOf(row));
      const stored = work.rows[index];

      // A tab that was asleep has missed what another wrote.
      if (stored && ![lastSeen, row.code, stored.original].includes(stored.code)) setAside(work, stored.code);
      if (stored) work.rows[index] = row;
      else work.rows.push(row);
    });
  }
}
