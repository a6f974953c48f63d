// One code cell on the page: its editor, its buttons, and the book's outputs or those of its last run.
import { button, make } from './dom.mjs';
import { Editor } from './editor.mjs';
import { editedPieces } from './edits.mjs';
import { exercisesIn } from './matching.mjs';
import { announceOutputs, Outputs } from './outputs.mjs';
import { chaptersLoadedBy } from './pieces.mjs';

/**
 * @typedef {import('./matching.mjs').Edit} Edit
 * @typedef {import('./runner.mjs').Input} Input
 *
 * @typedef {object} CellEvents
 * @property {(cell: Cell) => void} onRun
 * @property {(cell: Cell, replaced: string) => void} onReset
 * @property {(cell: Cell) => void} onAdd
 * @property {(cell: Cell) => void} onRemove
 * @property {(row: Edit, lastSeen: string) => void} onChange Of its code, or of what that has earned.
 * @property {import('./editor.mjs').EditorEvents['complete']} complete
 */

const allTrials = 2 ** 31 - 1;

export class Cell {
  /** @type {Outputs | null} */
  outputs = null;

  /** Whether its outputs say only why it did not run to its end. */
  isInterrupted = false;

  /** @type {Input | null} While it runs. */
  #input = null;

  /** @type {{ code: string, reason: string } | null} Code that was replaced, and not by typing. */
  #replaced = null;
  #row;
  #editor;
  #events;
  #stored = make('div', 'outputs');
  #storedFold = make('details', 'full-run', make('summary', '', 'The book’s result, with all the trials'));
  #note = make('span', 'note');
  #warning = make('p', 'out-of-date', 'Out of date. Run this cell to see what the code now gives.');
  #resetButton = button('Reset', 'reset', () => this.#reset(), 'Bring back the book’s code');
  #undoButton = button('Undo', 'undo', () => this.#undo(), 'Bring back the code that stood here');
  #wantsAllTrials = false;

  /**
   * @param {HTMLElement} element
   * @param {Edit} row
   * @param {CellEvents} events
   */
  constructor(element, row, events) {
    this.element = element;
    this.original = element.dataset.source ?? '';
    this.exercises = exercisesIn(this.original);
    this.#row = row;
    this.#events = events;
    const name = row.id ? 'Your own code cell' : `Code cell ${row.place + 1}`;
    this.#editor = new Editor(row.code, `${name}. Shift and Enter runs it.`, {
      onRun: () => events.onRun(this),
      onChange: () => this.#typed(),
      complete: events.complete,
    });

    const tools = make('div', 'tools',
      button('Run', 'run', () => events.onRun(this), 'Shift+Enter'),
      row.id ? button('Remove', 'remove', () => events.onRemove(this)) : this.#resetButton,
      this.#undoButton, this.#note, button('Add a cell', 'add', () => events.onAdd(this)));
    this.#stored.append(...element.querySelectorAll(':scope > :not(pre)'));
    element.replaceChildren(this.#editor.element, tools, this.#warning);

    // The book's outputs are not those of an edited cell.
    if (!this.isEdited) element.append(this.#stored);
  }

  get row() {
    return this.#row;
  }

  get isEdited() {
    return this.#row.code !== this.original;
  }

  get isBooks() {
    return !this.isEdited && Object.keys(this.input.pieces).length === 0;
  }

  get isExercise() {
    return this.element.matches('.exercise, .among-exercises');
  }

  /** The chapter does not build on its exercises, and the library stands in for a piece. */
  get holdsNothingUp() {
    return this.isExercise || this.element.matches('.piece');
  }

  get hasRun() {
    return this.outputs !== null;
  }

  /** @returns {Input} */
  get input() {
    const { code } = this.#row;
    const edited = chaptersLoadedBy(code).map(chapter => /** @type {const} */ ([chapter, editedPieces(chapter)]));
    const pieces = Object.fromEntries(edited.filter(([, edits]) => edits.length > 0));
    const mostTrials = this.#wantsAllTrials ? allTrials : Number(this.element.dataset.trials ?? allTrials);
    return { code, pieces, mostTrials };
  }

  /**
   * @param {import('./runner.mjs').State} state
   * @param {ReturnType<typeof import('./verdicts.mjs').standingOf>} standing
   * @param {boolean} isStored
   */
  show(state, standing, isStored) {
    const isRunning = state === 'running', isOutdated = state === 'outdated';
    const shown = this.outputs?.element ?? this.#stored;
    const showsAny = shown.isConnected && shown.hasChildNodes();
    const hasNewerVersion = this.isEdited && !this.#row.id && this.#row.original !== this.original;
    const notes = [
      isRunning && (this.#input ? 'Running…' : 'Waiting…'),
      standing === 'solved' && '✓ Solved.',
      standing === 'lapsed' && 'A cell above has changed, so run this to have it checked again.',
      !isRunning && this.isEdited && !this.#row.id && 'Edited.',
      isOutdated && !showsAny && (this.isEdited || this.hasRun) && 'Not run as it now stands.',
      this.#replaced?.reason,
      hasNewerVersion && 'The book has a newer version of this cell, which Reset brings.',
      !isStored && this.isEdited && 'Not stored! Download the chapter to keep it.',
    ];
    this.element.dataset.state = state;
    this.element.classList.toggle('solved', standing === 'solved');
    this.#note.textContent = notes.filter(Boolean).join(' ');
    this.#warning.hidden = !isOutdated || !showsAny;
    this.#resetButton.hidden = isRunning || !(this.isEdited || this.#wantsAllTrials);
    this.#undoButton.hidden = isRunning || !this.#replaced;
  }

  /**
   * Takes what is stored, which another tab or an opened file may have changed.
   * @param {Edit} row
   * @param {string} reason
   */
  adopt(row, reason) {
    const { code } = this.#row;
    this.#row = row;
    if (row.code === code) return;
    if (code !== this.original) this.#replaced ??= { code, reason };
    this.isInterrupted = false;
    this.#editor.code = row.code;
    this.#storedFold.remove();
    if (this.isEdited) this.#stored.remove();
    else if (!this.hasRun) this.#showStored();
  }

  focus() {
    this.#editor.goTo(0);
  }

  scrollIntoView() {
    (this.outputs?.element ?? this.element).scrollIntoView({ block: 'nearest' });
  }

  /**
   * Clears the outputs for a run. Their room is held, so that the page does not jump.
   * @param {Input} input
   */
  begin(input) {
    const height = (this.outputs?.element ?? this.#stored).offsetHeight;
    this.#clearOutputs();
    this.#input = input;
    this.outputs = new Outputs(height);
    this.element.append(this.outputs.element);
    this.outputs.addPieces(input.pieces);
  }

  /**
   * @param {Input} input What ran. The reader may have typed on since.
   * @param {import('./runner.mjs').Result} result
   * @param {string[]} grounds What a verdict would rest on.
   * @param {string} [roughVariable] One that it used, from a cell that had fewer trials.
   */
  finish({ code, mostTrials }, { problems, checks, trialsAsked, written }, grounds, roughVariable) {
    for (const { message, advice, from } of problems) {
      const line = code.slice(0, from).split('\n').length;
      this.outputs?.addFailure(message, advice, { line, goTo: () => this.#editor.goTo(from) });
    }
    if (code === this.#row.code) this.#editor.underline(problems);
    this.outputs?.addFiles(written);
    if (Object.keys(checks).some(name => !this.exercises.includes(name)))
      this.outputs?.addNotice('An exercise counts as solved only in its own cell.');
    if (trialsAsked > mostTrials) this.#explainTrials(mostTrials, trialsAsked);
    else if (roughVariable) this.#caution(`This uses '${roughVariable}', from a cell that ran fewer trials.`);
    this.end();

    const isCorrect = problems.length === 0 && this.exercises.length > 0 && this.exercises.every(name => checks[name]);
    if (isCorrect || this.#row.earnedBy) this.#change({ earnedBy: isCorrect ? grounds : undefined });
  }

  /**
   * The run has ended without the runtime's answer, or could not begin.
   * @param {string} message
   * @param {string | null} advice
   */
  interrupt(message, advice) {
    if (!this.#input) this.begin(this.input);
    const { code } = this.#input ?? this.input;
    this.outputs?.addFailure(message, advice);
    this.isInterrupted = code === this.#row.code;
    this.end();
  }

  end() {
    this.#input = null;
    this.outputs?.finish();
  }

  /**
   * @param {number} given
   * @param {number} asked
   */
  #explainTrials(given, asked) {
    const all = asked.toLocaleString('en');
    const runAll = button(`Run all ${all}`, 'all-trials', () => {
      this.#wantsAllTrials = true;
      this.#events.onRun(this);
    });
    this.#caution(`To be quick, the browser ran ${given} of the ${all} trials, so this result is rougher.`, runAll);
  }

  /**
   * The prose speaks of the full run, so that stays within reach.
   * @param {string} text
   * @param {...HTMLElement} buttons
   */
  #caution(text, ...buttons) {
    this.outputs?.addNotice(`${text} The text describes the full run.`, ...buttons);
    if (this.isEdited || !this.#stored.hasChildNodes()) return;
    this.#storedFold.append(this.#stored);
    this.element.append(this.#storedFold);
  }

  #clearOutputs() {
    this.outputs?.remove();
    this.outputs = null;
    this.isInterrupted = false;
    this.#stored.remove();
    this.#storedFold.remove();
    this.#editor.underline([]);
  }

  #showStored() {
    this.element.append(this.#stored);
    announceOutputs();
  }

  #reset() {
    const { code } = this.#row, wasEdited = this.isEdited;
    this.#wantsAllTrials = false;
    this.#editor.code = this.original;
    this.#replaced = wasEdited ? { code, reason: 'Your code is set aside, at the top.' } : null;
    this.#clearOutputs();
    this.#showStored();
    this.#events.onReset(this, wasEdited ? code : '');
    this.focus();
  }

  #undo() {
    this.#editor.code = this.#replaced?.code ?? this.#row.code;
    this.focus();
  }

  #typed() {
    const { code } = this.#editor;
    if (code === this.#row.code) return;
    this.#replaced = null;
    this.isInterrupted = false;
    this.#change(this.#row.id ? { code } : { code, original: this.original });
  }

  /** @param {Partial<Edit>} change */
  #change(change) {
    const lastSeen = this.#row.code;
    this.#row = { ...this.#row, ...change };
    this.#events.onChange(this.#row, lastSeen);
  }
}
