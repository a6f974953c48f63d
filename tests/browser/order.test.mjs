// What a cell shows is what Run all would give, or it is marked as out of date. SEEDS=50 tries more orders.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { draws, visit } from './visit.mjs';

const session = await visit();
let reader, cells;

// Each kind of state that a cell can change behind another's back.
const makers = ['1', '2'].map(seed => `record Box(int N);
class Tally { public static int Count; public (int A, List<int> B) Pair = (0, new()); }
var boxes = new List<Box> { new(${seed}) }; var random = new Random(${seed}); var tally = new Tally();
var sounder = new SimulatedSounder(RandomChannel.Draw(), 20, ${seed});
var ages = new Dictionary<string, int>(); var grid = CreateMatrix.Dense<double>(2, 2); var huge = new double[1_200_000];
var log = new StreamWriter(new MemoryStream()); int total = ${seed}; int Level { get; set; }
int Bump() => ++total;
Func<int> Counter() { int n = 0; return () => ++n; }
var next = Counter();`);
const changers = [
  'boxes.Add(new Box(random.Next(100))); boxes[^1]',
  'Bump() + next() + ++Tally.Count + ++Level',
  'tally.Pair.A++; tally.Pair.B.Add(total); ages[$"k{ages.Count}"] = 1; '
    + '$"{tally.Pair.A} {tally.Pair.B.Sum()} {ages.Count}"',
  'var alias = grid; alias[0, 1] += total; grid[0, 1]',
  'sounder.Measure([RegionPair.Letter.Centre])[0].Value.Real',
  'File.AppendAllText("../data/README.md", "x"); File.AppendAllText("mine.txt", "y"); '
    + '$"{new FileInfo("../data/README.md").Length} {File.ReadAllText("mine.txt")}"',
  'int total = 50; record Box(string Other); total',
  '++huge[7]',
  'log.Write(total); log.Flush(); log.BaseStream.Length',
];
const observer = `$"{total} {boxes.Count} {Tally.Count} {tally.Pair.A} {Level} {next()} {random.Next(1000)} {grid[0, 1]} "
    + $"{ages.Count} {File.Exists("mine.txt")} {sounder.Measure([RegionPair.Letter.Centre])[0].Value}"`;
const failer = 'total += 100; throw new Exception($"{total}");';
const booksCode = ['#!import setup.csx', makers[0], changers[0], changers[1], observer, observer];

before(async () => {
  const quoted = code => code.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  session.site.rewrite = (name, contents) => {
    const sources = booksCode.map(quoted);
    if (!name.startsWith('00')) return contents;
    return contents.toString().replace(/data-source="[^"]*"/g, () => `data-source="${sources.shift()}"`);
  };
  reader = await session.open('00-start-here.html');
  cells = await reader.cells();
});

const press = (cell, selector) => cell.$eval(selector, button => button.hidden || button.click());

async function shown() {
  const states = await reader.states();
  return Promise.all(cells.map((cell, place) => ['ok', 'error'].includes(states[place]) ? reader.outputs(cell) : null));
}

test('a cell that runs twice gives the same twice, whatever it changes', async () => {
  for (const code of [...changers, failer]) {
    const first = await reader.try(cells[2], code);
    assert.equal(await reader.state(cells[2]), code === failer ? 'error' : 'ok', first);
    assert.equal(await reader.try(cells[2], code), first, code);
  }
});

test('a rerun leaves the cells above alone', async () => {
  await reader.try(cells[2], 'Guid.NewGuid()');
  const above = await reader.outputs(cells[2]);
  for (const code of changers.slice(0, 7)) await reader.try(cells[3], code);
  assert.equal(await reader.outputs(cells[2]), above);
  await press(cells[2], '.reset');
});

test('any order of edits, runs, resets and stops, and then one run, equals a fresh Run all', async () => {
  const seeds = Number(process.env.SEEDS ?? 5);
  for (let seed = 1; seed <= seeds; seed++) {
    const { among, below } = draws(seed);
    const choicesAt = place => place === 1 ? makers : place < 4 ? changers : [...changers, observer, failer];
    const edit = place => reader.write(cells[place], among(choicesAt(place)));
    const run = place => press(cells[place], '.run');
    const reset = place => press(cells[place], '.reset');
    const acts = [edit, edit, run, place => run(place).then(() => reader.finish()), reset];
    for (let step = 0; step < 14; step++) {
      await among(acts)(1 + below(5));
      if (step === 5 && seed % 4 === 0) await run(3).then(() => reader.stop());
    }

    const asked = 2 + below(4);
    await reader.write(cells[asked], observer);
    await run(asked);
    await reader.finish();
    const inAnyOrder = await shown();
    assert.notEqual(inAnyOrder[asked], null);

    if (seed === seeds) await reader.page.reload();
    cells = await reader.cells();
    await reader.runAll();
    const fresh = await shown();
    assert.deepEqual(inAnyOrder, fresh.map((text, place) => inAnyOrder[place] === null ? null : text), `seed ${seed}`);
  }
});

test('an edit, a run or a reset outdates the cells below, in words too', async () => {
  for (const cell of cells) await press(cell, '.reset');
  await reader.runAll();
  await reader.write(cells[2], '1');
  assert.deepEqual(await reader.states(), ['ok', 'ok', 'outdated', 'outdated', 'outdated', 'outdated']);
  assert.equal((await reader.text(reader.page, '.out-of-date:not([hidden])')).match(/Out of date/g).length, 4);

  await reader.run(cells[3]);
  await press(cells[2], '.reset');
  assert.deepEqual((await reader.states()).slice(1, 4), ['ok', 'stored', 'outdated']);
});

test('a running cell that is edited and asked for runs next', async () => {
  await reader.write(cells[2], 'Console.WriteLine("begun"); await Task.Delay(1500); "old"');
  await reader.press('Shift', 'Enter');
  await reader.until(element => element.querySelector('.outputs')?.textContent.includes('begun'), cells[2]);
  assert.equal(await reader.try(cells[2], '"new"'), 'new');
});

test('an exercise whose endless loop was stopped is passed over, and the next run needs no network', async () => {
  await reader.write(cells[4], 'while (true) Console.WriteLine("again");');
  await reader.press('Shift', 'Enter');
  await reader.until(element => element.textContent.includes('The rest is left out'), cells[4]);
  session.site.fault = () => 'offline';
  await reader.stop();
  assert.equal(await reader.try(cells[5], '6 * 7'), '42');
  assert.match(await reader.text(cells[4], '.failure'), /^Stopped.*pass over/);
});
