// The order of runs, with stand-ins for the cells and the runtime, so that a reader may act at any moment of any run.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { Stopped } from '../../lib/MaNotebooks.Browser/Page/endings.mjs';
import { Runner } from '../../lib/MaNotebooks.Browser/Page/runner.mjs';
import { draws } from './visit.mjs';

const cellOf = isExercise => ({
  code: 'book', shown: null, isExercise, isInterrupted: false,
  get input() { return { code: this.code, pieces: {}, mostTrials: 1 }; },
  get isBooks() { return this.code === 'book'; },
  get hasRun() { return this.shown !== null; },
  begin() { Object.assign(this, { shown: '', isInterrupted: false }); },
  finish(input, result) { this.shown = result.text; },
  interrupt() { this.isInterrupted = true; },
  end() {},
  scrollIntoView() {},
});

// A cell's result is all the code that the runtime then holds. A run that is called 'stuck' cannot be undone.
const runtimeOf = () => ({
  held: [], pending: null,
  async start() {},
  call(method, place, { code }) {
    return new Promise((resolve, reject) => {
      const answer = () => {
        assert.ok(place <= this.held.length, 'A cell ran before one above it.');
        if (place > 0 && this.held.slice(place).includes('stuck')) return resolve((this.held = [], null));
        this.held = [...this.held.slice(0, place), code];
        resolve({ problems: code === 'wrong' ? [{}] : [], uses: [], trialsAsked: 0, text: this.held.join() });
      };
      this.pending = { answer, reject };
    });
  },
  answer() {
    const { pending } = this;
    this.pending = null;
    pending?.answer();
  },
  stop() {
    this.pending?.reject(new Stopped());
    Object.assign(this, { held: [], pending: null });
    this.onEnd();
  },
});

function chapterOf(count) {
  const cells = Array.from({ length: count }, (_, place) => cellOf(place === count - 1));
  const runtime = runtimeOf();
  const runner = new Runner(cells, runtime, { say() {}, onChange() {} });
  async function settle() {
    for (await turn(); runner.isBusy; await turn()) runtime.answer();
  }

  return { cells, runtime, runner, settle };
}

test('after any edits, runs, resets and stops, what is not marked out of date is what Run all gives', async () => {
  for (let seed = 1; seed <= 400; seed++) {
    const { among, below } = draws(seed), { cells, runtime, runner, settle } = chapterOf(5);
    const truthAt = place => cells.slice(0, place + 1).map(cell => cell.code).join();
    const acts = [
      cell => Object.assign(cell, { code: among(['book', 'mine', 'other', 'stuck', 'wrong']), isInterrupted: false }),
      cell => runner.run(cell),
      cell => {
        if (runner.states[cells.indexOf(cell)] === 'running') return;
        Object.assign(cell, { code: 'book', shown: null, isInterrupted: false });
        runner.outdate(cells.indexOf(cell));
      },
      () => below(3) === 0 ? runtime.stop() : runtime.answer(),
      () => runtime.answer(),
      () => runtime.answer(),
    ];
    for (let step = 0; step < 60; step++) {
      among(acts)(among(cells));
      await turn();
      runner.states.forEach((state, place) => {
        if (state === 'ok') assert.equal(cells[place].shown, truthAt(place), `seed ${seed}, step ${step}`);
        if (state === 'stored') assert.match(truthAt(place), /^(book,?)+$/, `seed ${seed}, step ${step}`);
      });
    }

    const asked = below(cells.length);
    runner.run(cells[asked]);
    await settle();
    const wrong = cells.findIndex(cell => cell.code === 'wrong');
    const last = wrong >= 0 ? Math.min(wrong, asked) : asked;
    assert.equal(runner.states[last], last === wrong ? 'error' : 'ok', `seed ${seed}`);
    assert.equal(cells[last].shown, truthAt(last), `seed ${seed}`);
  }
});

test('a cell that is mended while it runs is run next, though the old run fails', async () => {
  const { cells, runtime, runner, settle } = chapterOf(3);
  cells[0].code = 'wrong';
  runner.run(cells[0]);
  await turn();
  cells[0].code = 'mine';
  runner.run(cells[0]);
  await settle();
  assert.deepEqual([runner.states[0], runtime.held], ['ok', ['mine']]);
});

test('a rerun runs that cell alone, and outdates those below', async () => {
  const { cells, runtime, runner, settle } = chapterOf(4);
  runner.runAll();
  await settle();
  runner.run(cells[1]);
  await turn();
  runtime.answer();
  await turn();
  assert.deepEqual(runner.states, ['ok', 'ok', 'outdated', 'outdated']);
});
