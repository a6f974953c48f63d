// The chapter's cells on the page, kept in step with what the browser has stored.
import { Cell } from './cell.mjs';
import { button, byId, make } from './dom.mjs';
import { Edits, idOf, newId, setAside } from './edits.mjs';
import { jobOf, Runner } from './runner.mjs';
import { standingOf } from './verdicts.mjs';

/** @typedef {import('./matching.mjs').Edit} Edit */

export class Sheet {
  /** @type {Cell[]} */
  cells = [];

  #booksCells = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('.cell[data-source]'))];
  #strays = byId('strays', HTMLDetailsElement);
  #lastAdder = make('p', 'last-adder', button('Add a cell', 'add', () => this.#add(this.cells[this.cells.length - 1])));
  #runtime;
  #status;

  /**
   * @param {string} notebook The chapter's file name.
   * @param {import('./runtime.mjs').Runtime} runtime
   * @param {import('./status.mjs').Status} status
   */
  constructor(notebook, runtime, status) {
    this.originals = this.#booksCells.map(element => element.dataset.source ?? '');
    this.edits = new Edits(notebook, this.originals);
    this.runner = new Runner(this.cells, runtime, { say: text => status.say(text), onChange: () => this.#show() });
    this.#runtime = runtime;
    this.#status = status;

    // The last exercise has no cell, so cells that are added at the end go under its question.
    const last = this.#booksCells[this.#booksCells.length - 1];
    const hint = [...document.querySelectorAll('main > .hint')].at(-1);
    const isBelow = hint && last.compareDocumentPosition(hint) & Node.DOCUMENT_POSITION_FOLLOWING;
    if (isBelow) hint.before(this.#lastAdder);
    else last.after(this.#lastAdder);
    last.classList.add('last');
    this.load();
  }

  /** @param {string} reason For a cell whose code this replaces. */
  load(reason = 'Changed in another tab.') {
    const before = this.cells.splice(0);
    for (const row of this.edits.load().rows) {
      const cell = before.find(known => idOf(known.row) === idOf(row)) ?? this.#make(row);
      cell.adopt(row, reason);
      this.cells.push(cell);
    }
    for (const gone of before.filter(cell => !this.cells.includes(cell))) {
      gone.outputs?.remove();
      gone.element.remove();
    }
    const moved = before.findIndex((cell, place) => cell !== this.cells[place]);
    if (moved >= 0) this.runner.outdate(moved);
    this.#show();
  }

  /** @param {Edit} row */
  #make(row) {
    const element = row.id ? make('div', 'cell added') : this.#booksCells[row.place];
    if (row.id) {
      const above = this.cells[this.cells.length - 1];
      const isFirstAtEnd = above.element.classList.contains('last');
      const firstAtEnd = document.querySelector('.at-end') ?? this.#lastAdder;
      if (isFirstAtEnd) firstAtEnd.before(element);
      else above.element.after(element);
      element.classList.toggle('at-end', row.place === this.originals.length - 1);
      element.classList.toggle('among-exercises', above.isExercise);
    }
    return new Cell(element, row, {
      onRun: cell => this.runner.run(cell),
      onReset: (cell, replaced) => {
        this.edits.update(work => setAside(work, replaced));
        this.runner.outdate(this.cells.indexOf(cell));
      },
      onAdd: cell => this.#add(cell),
      onRemove: cell => this.#remove(cell),
      onChange: (changed, lastSeen) => {
        this.edits.keep(changed, lastSeen);
        this.#show();
      },

      // A question must neither start the download nor wait behind a simulation.
      complete: async (code, position) => this.#runtime.isReady && !this.runner.isBusy
        ? this.#runtime.call('complete', code, position).catch(() => null) : null,
    });
  }

  /** @param {Cell} above */
  #add(above) {
    const { place } = above.row, id = newId();
    this.edits.update(({ rows }) => {
      const index = rows.findIndex(row => idOf(row) === idOf(above.row));
      rows.splice(index + 1, 0, { original: this.originals[place], place, code: '', id });
    });
    this.load();
    this.cells.find(cell => cell.row.id === id)?.focus();
  }

  /** @param {Cell} cell */
  #remove({ row }) {
    this.edits.update(work => {
      for (const { code } of work.rows.filter(stored => stored.id === row.id)) setAside(work, code);
      work.rows = work.rows.filter(stored => stored.id !== row.id);
    });
    this.load();
    if (row.code.trim()) this.#status.say('Its code is set aside, at the top.');
  }

  #show() {
    const jobs = this.cells.map(jobOf);
    const standings = jobs.map((job, place) => standingOf(job, jobs.slice(0, place)));
    this.runner.states.forEach((state, place) => this.cells[place].show(state, standings[place], this.edits.isStored));

    const exercises = this.cells.filter(cell => cell.exercises.length > 0).length;
    const solved = standings.filter(standing => standing === 'solved').length;
    byId('score', HTMLElement).textContent = exercises > 0 ? `${solved} of ${exercises} solved` : '';
    byId('stop', HTMLButtonElement).disabled = !this.runner.isBusy;
    byId('not-stored', HTMLElement).hidden = this.edits.isStored;
    this.#showStrays();
  }

  #showStrays() {
    const codes = this.edits.load().strays.map(stray => stray.code);
    const shown = [...this.#strays.querySelectorAll('pre')];
    this.#strays.hidden = codes.length === 0;
    if (codes.length === shown.length && codes.every((code, index) => code === shown[index].textContent)) return;
    const discard = button('Discard it', 'discard', () => {
      this.edits.update(work => { work.strays = work.strays.filter(stray => !codes.includes(stray.code)); });
      this.#show();
    });
    const listings = codes.map(code => make('pre', 'code', code));
    this.#strays.lastElementChild?.replaceChildren(...listings, make('p', '', discard));
  }
}
