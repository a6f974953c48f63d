// Decides which cells run, and whose outputs are out of date. The rule: a cell shows what Run all would give.
// So the runtime only ever holds the chapter's first few cells, each run once and in order, and undoes the rest.
import { Crashed, Stopped } from './endings.mjs';
import { groundsOf } from './verdicts.mjs';

/**
 * @typedef {'stored' | 'running' | 'ok' | 'error' | 'outdated'} State
 * @typedef {import('./cell.mjs').Cell} Cell
 *
 * @typedef {object} Input All of a cell that its result depends on.
 * @property {string} code
 * @property {Record<string, import('./matching.mjs').Edit[]>} pieces The edits to those that it loads, by chapter.
 * @property {number} mostTrials
 *
 * @typedef {object} Result
 * @property {import('./editor.mjs').Problem[]} problems
 * @property {{ name: string, place: number, isVariable: boolean }[]} uses What it took from the cells above.
 * @property {Record<string, boolean>} checks Whether each exercise that it checked is right.
 * @property {number} trialsAsked
 * @property {{ path: string, name: string, file: Blob }[]} written
 *
 * @typedef {{ cell: Cell, input: Input }} Job
 * @typedef {Job & { isOk: boolean, isRough: boolean }} Run
 */

const forgotten = 'The variables are gone, so the next run starts from the top of the chapter.';
const passedOver = 'Cells below pass over this one, until you change it or run it again.';
const crash = 'This cell brought .NET down. A function that calls itself without end would do that.';

/** @type {(one: Job | undefined, other: Job) => boolean} */
const isSame = (one, other) => one?.cell === other.cell && JSON.stringify(one.input) === JSON.stringify(other.input);

/** @type {(cell: Cell) => Job} */
export const jobOf = cell => ({ cell, input: cell.input });

export class Runner {
  /** @type {import('./dropped.mjs').Chosen[]} */
  ownFiles = [];

  isBusy = false;

  /** @type {Job[]} From the top to the last cell asked for, as they stood when it was asked for. */
  #plan = [];

  /** @type {Run[]} From the top, the runs whose outputs stand. */
  #runs = [];

  /** How many cells the runtime holds. A stop takes them all, and leaves their outputs true. */
  #held = 0;

  /** @type {Cell | null} */
  #running = null;

  /** @type {Map<Cell, Job>} Exercises that never ended. */
  #stopped = new Map();
  #cells;
  #runtime;
  #events;

  /**
   * @param {Cell[]} cells The chapter's, in order. The page may add and remove some.
   * @param {import('./runtime.mjs').Runtime} runtime
   * @param {{ say: (status: string) => void, onChange: () => void }} events
   */
  constructor(cells, runtime, events) {
    this.#cells = cells;
    this.#runtime = runtime;
    this.#events = events;
    runtime.onEnd = () => { this.#held = 0; };
  }

  /** @returns {State[]} */
  get states() {
    const changed = this.#cells.findIndex((cell, place) => !isSame(this.#runs[place], jobOf(cell)));
    const edited = this.#cells.findIndex(cell => !cell.isBooks);
    const waiting = this.#plan.slice(this.#nextPlace).map(job => job.cell);
    return this.#cells.map((cell, place) => {
      if (cell === this.#running || waiting.includes(cell)) return 'running';
      if (cell.isInterrupted) return 'error';
      if (!cell.hasRun) return edited >= 0 && place >= edited ? 'outdated' : 'stored';
      if (changed >= 0 && place >= changed) return 'outdated';
      return this.#runs[place].isOk ? 'ok' : 'error';
    });
  }

  /**
   * Runs a cell, after those above it that have not run as they now stand.
   * @param {Cell} cell
   */
  run(cell) {
    const place = this.#cells.indexOf(cell);
    this.#stopped.delete(cell);
    this.outdate(place, place + 1);
    return this.#work(cell);
  }

  runAll() {
    this.#stopped.clear();
    this.outdate(0, this.#cells.length);
    return this.#work(this.#cells[0]);
  }

  /**
   * Drops the runs from a place down. What is waiting to run will run as it now stands.
   * @param {number} place
   * @param {number} wanted How many cells should then have run, at least.
   */
  outdate(place, wanted = 0) {
    const count = Math.max(wanted, ...this.#plan.map(job => this.#cells.indexOf(job.cell) + 1));
    this.#runs.splice(place);
    this.#plan = this.#cells.slice(0, count).map(jobOf);
    this.#events.onChange();
  }

  get #nextPlace() {
    const place = this.#plan.findIndex((job, index) => index >= this.#held || !isSame(this.#runs[index], job)
      || !(this.#runs[index].isOk || job.cell.holdsNothingUp));
    return place >= 0 ? place : this.#plan.length;
  }

  /** @param {Cell} asked */
  async #work(asked) {
    if (this.isBusy) return;
    this.isBusy = true;
    this.#events.onChange();
    let outcome;
    try {
      await this.#runtime.start();
      while (this.#nextPlace < this.#plan.length) await this.#runAt(this.#nextPlace);
      const failed = this.#runs.findIndex(run => !run.isOk && !run.cell.isInterrupted);
      outcome = failed >= 0 ? `An error in ${this.#nameOf(failed)}.` : 'Done.';
    } catch (cause) {
      outcome = this.#explain(/** @type {Error} */ (cause), asked);
    }
    this.#plan = [];
    this.#running = null;
    this.isBusy = false;
    this.#events.say(outcome);
    this.#events.onChange();
  }

  /** @param {number} place */
  async #runAt(place) {
    const job = this.#plan[place], { cell, input } = job;
    const isPassedOver = isSame(this.#stopped.get(cell), job);
    const above = this.#runs.slice(0, place);
    const run = { ...job, isOk: false, isRough: false };
    this.#runs = [...above, run];
    this.#held = place;
    this.#running = cell;
    if (!isPassedOver) cell.begin(input);
    this.#runtime.onOutput = (kind, text) => cell.outputs?.add(kind, text);
    this.#events.say(`Running ${this.#nameOf(place)}…`);
    this.#events.onChange();

    /** @type {Result | null} */
    const result = await this.#runtime.call(
      'runCell', place, isPassedOver ? { ...input, code: '' } : input, place === 0 ? this.ownFiles : []);
    this.#running = null;
    this.#held = result ? place + 1 : 0;
    if (!result || isPassedOver) return cell.end();

    const rough = result.uses.find(use => use.isVariable && above[use.place].isRough);
    run.isOk = result.problems.length === 0;
    run.isRough = result.trialsAsked > input.mostTrials || rough !== undefined;
    cell.finish(input, result, groundsOf(job, result.uses.length > 0 ? above : null), rough?.name);

    // The reader may have mended the cell while it ran, and asked for it again.
    if (run.isOk || cell.holdsNothingUp || this.#runs[place] !== run || !isSame(this.#plan[place], job)) return;
    if (this.#plan.length > place + 1) cell.scrollIntoView();
    this.#plan = [];
  }

  /**
   * @param {Error} cause
   * @param {Cell} asked
   */
  #explain(cause, asked) {
    const cell = this.#running, run = this.#runs.at(-1);
    const isStop = cause instanceof Stopped;
    if (cell && (isStop || cause instanceof Crashed)) {
      if (cell.isExercise && run?.cell === cell) this.#stopped.set(cell, run);
      const after = cell.isExercise ? `${forgotten} ${passedOver}` : forgotten;
      cell.interrupt(isStop ? `Stopped. ${after}` : cause.message, isStop ? null : `${crash} ${after}`);
    } else if (!isStop) {
      asked.interrupt(cause.message, null);
      asked.scrollIntoView();
    }
    return isStop ? 'Stopped.' : '.NET is not running.';
  }

  /** @param {number} place */
  #nameOf(place) {
    return `cell ${place + 1} of ${this.#cells.length}`;
  }
}
