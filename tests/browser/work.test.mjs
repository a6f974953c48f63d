// A verdict belongs to the code that earned it, and a reader's work is never lost.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { storedNotebook, visit } from './visit.mjs';

const session = await visit();
const chapter = '00-start-here';
const solution = 'double PowerRatio(double db) => Math.Pow(10, db / 10);\nExercise.Check("power-ratio", PowerRatio)';
const chart = 'Charts.Lines("Mine", "x", "y", Series.Indexed("one", new[] { 1.0, 2.0 }))';
let reader, downloaded;

const exercise = () => reader.cell('"power-ratio"');
const codeOfAll = async () => Promise.all((await reader.cells()).map(cell => reader.code(cell)));
const cellWith = (notebook, code) => notebook.cells.find(cell => [cell.source].flat().join('') === code);
const keyOfChapter = () => reader.page.evaluate(() => `manotebooks ${location.pathname.replace(/html$/, 'ipynb')}`);

async function startAfresh(stored = '[]') {
  await reader.page.evaluate((key, text) => localStorage.setItem(key, text), await keyOfChapter(), stored);
  await reader.page.reload();
}

async function addBelow(cell, code) {
  await reader.click(cell, '.add');
  const added = await reader.page.evaluateHandle(() => document.activeElement.closest('.cell'));
  await reader.write(added, code);
  return added;
}

test('an exercise is checked, with or without a semicolon', async () => {
  reader = await session.open(`${chapter}.html`);
  const [, ...above] = (await reader.cells()).slice(0, 4);
  for (const [place, code] of ['int ten = 10;', chart, '6 * 7'].entries()) await reader.write(above[place], code);

  const cell = await exercise();
  assert.match(await reader.try(cell, `${solution.replace('/ 10', '/ 20')};`), /^Not yet/);
  const printed = await reader.try(cell, solution.replace('/ 10', '/ 20').replace(/Exercise.*/, 'Console.Write($&);'));
  assert.equal(printed.match(/Not yet/g).length, 1);
  assert.match(await reader.score(), /^0 of 2/);
  for (const code of [`${solution};`, solution.replace(/Exercise.*/, 'Console.Write($&);'), solution]) {
    assert.match(await reader.try(cell, code), /^Correct\. It agrees with the worked answer on 4 examples\.$/);
    assert.match(await reader.score(), /^1 of 2/);
  }
});

test('another exercise\'s answer, or a verdict of one\'s own making, solves nothing', async () => {
  for (const code of ['Exercise.Check("count-pairs", 10000)', 'new Feedback(Verdict.Correct, "")']) {
    assert.match(await reader.try(await exercise(), code), /^Correct/);
    assert.match(await reader.score(), /^0 of 2/);
  }
});

test('a change above makes a verdict lapse, if the answer uses a name from there', async () => {
  const [, maker, , between] = await reader.cells();
  await reader.try(await exercise(), solution);
  await reader.write(between, '6 * 7 * 1');
  assert.match(await reader.score(), /^1 of 2/);

  await reader.try(await exercise(), solution.replace('/ 10', '/ ten'));
  assert.match(await reader.score(), /^1 of 2/);
  await reader.write(between, 'ten = 20;');
  assert.match(await reader.score(), /^0 of 2/);
  await reader.write(between, '6 * 7 * 1');
  assert.match(await reader.score(), /^1 of 2/);
  await reader.write(maker, 'int ten = 20;');
  assert.match(await reader.text(await exercise(), '.note'), /^A cell above has changed/);
});

test('a reader adds cells, which run in their place', async () => {
  const mine = await addBelow((await reader.cells())[1], 'ten = 10;');
  await reader.try(await exercise(), solution.replace('/ 10', '/ ten'));
  assert.deepEqual([await reader.state(mine), await reader.score()], ['ok', '1 of 2 solved']);
  const last = await addBelow(await reader.page.$('.last-adder'), 'PowerRatio(20)');
  assert.equal(await reader.try(last, 'PowerRatio(20)'), '100');
});

test('a download has the outputs that the code gives, with pictures, and no others', async () => {
  await reader.try(await exercise(), solution);
  downloaded = await reader.download('#download');
  const notebook = JSON.parse(downloaded);
  assert.equal(notebook.cells.length, (await storedNotebook(`${chapter}.ipynb`)).cells.length + 2);
  assert.match(cellWith(notebook, solution).outputs[0].data['text/plain'], /^Correct/);
  assert.match(cellWith(notebook, chart).outputs[0].data['image/png'], /^iVBORw0KGgo/);
  assert.deepEqual(cellWith(notebook, 'PowerRatio(20)').outputs, []);

  await reader.write(await exercise(), `${solution} // changed`);
  assert.deepEqual(cellWith(JSON.parse(await reader.download('#download')), `${solution} // changed`).outputs, []);
});

test('a changed answer is not solved after a reload, and the right one is', async () => {
  const typed = await codeOfAll();
  await reader.page.reload();
  assert.deepEqual([await codeOfAll(), await reader.score()], [typed, '0 of 2 solved']);
  await reader.write(await exercise(), solution);
  await reader.page.reload();
  assert.equal(await reader.score(), '1 of 2 solved');
});

test('a download opens on another computer, and sets aside what it replaces', async () => {
  const typed = await codeOfAll();
  await startAfresh();
  await reader.write(await exercise(), '// A first try');
  for (let time = 0; time < 2; time++) {
    await reader.drop({ 'homework.ipynb': downloaded }, '.cm-content');
    assert.deepEqual([await codeOfAll(), await reader.score()], [typed, '1 of 2 solved']);
    assert.equal(await reader.text(reader.page, '.strays pre'), '// A first try');
  }

  await reader.drop({ 'other.ipynb': JSON.stringify(await storedNotebook('f1-csharp.ipynb')) });
  assert.match(await reader.text(reader.page, '#file-news'), /other.ipynb is “F1/);
  await reader.drop({ 'broken.ipynb': downloaded.slice(0, 999) });
  assert.match(await reader.text(reader.page, '#file-news'), /broken.ipynb is not a notebook/);
  assert.deepEqual(await codeOfAll(), typed);
});

test('the code is downloaded even when the host is away', async () => {
  session.site.fault = () => 503;
  const notebook = JSON.parse(await reader.download('#download'));
  session.site.fault = () => null;
  assert.ok(cellWith(notebook, solution) && cellWith(notebook, 'ten = 10;'));
  assert.match(await reader.text(reader.page, '#file-news'), /503.*all your code/);
});

test('code that is removed or reset is set aside, and a reset can be undone', async () => {
  await reader.click(await reader.page.$('.added'), '.remove');
  assert.match(await reader.text(reader.page, '.strays pre'), /ten = 10;/);
  const cell = await exercise();
  await reader.click(cell, '.reset');
  assert.equal(await reader.score(), '0 of 2 solved');
  assert.match(await reader.text(reader.page, '.strays pre'), /Math\.Pow/);
  await reader.click(cell, '.undo');
  assert.doesNotMatch(await reader.text(reader.page, '.strays pre'), /Math\.Pow/);
  assert.deepEqual([await reader.code(cell), await reader.score()], [solution, '1 of 2 solved']);
});

test('two tabs show each other\'s edits, and one that missed an edit does not destroy it', async () => {
  await startAfresh();
  const other = await session.open(`${chapter}.html`);
  const [here, there] = [await exercise(), await other.cell('"power-ratio"')];
  await reader.write(here, '// First');
  await other.until(element => element.textContent.includes('// First'), there);
  await other.write(there, '// Second');
  await reader.until(element => element.textContent.includes('Changed in another tab'), here);
  await reader.click(here, '.undo');
  assert.equal(await reader.code(here), '// First');
  await other.page.close();

  // A page is not told of what it stores itself.
  await reader.page.evaluate(key => {
    localStorage.setItem(key, localStorage.getItem(key).replace('First', 'Missed'));
  }, await keyOfChapter());
  await reader.page.keyboard.type('x');
  assert.equal(await reader.text(reader.page, '.strays pre'), '// Missed');
});

test('edits that the release stored open whole, in an edition that has changed', async () => {
  const stub = 'double PowerRatio(double level)\n{\n    throw new NotImplementedException();\n}\n\n'
    + 'Exercise.Check("power-ratio", PowerRatio)';
  const first = 'var channel = RandomChannel.Draw(paths: 3, seed: 1);\n'
    + 'var sounder = new SimulatedSounder(channel, snrDb: 20, seed: 2);\n\n'
    + 'var result = Strcs.Run(sounder);\nvar estimate = result.Channel;\n\n'
    + 'Console.WriteLine($"STRCS used {result.Pilots.Count} pilots.");';
  await startAfresh(JSON.stringify([
    { original: first, place: 1, code: '// Noisier', solved: false },
    { original: stub, place: 4, code: solution, solved: true },
    { original: 'a cell that has gone', place: 2, code: '// Homeless', solved: false },
  ]));
  await reader.write((await reader.cells())[2], '// Stored anew');
  await reader.page.reload();
  assert.deepEqual((await codeOfAll()).slice(1, 3), ['// Noisier', '// Stored anew']);
  assert.equal(await reader.code(await exercise()), solution);
  assert.match(await reader.text(await exercise(), '.note'), /Solved.*newer version/);
  assert.equal(await reader.text(reader.page, '.strays pre'), '// Homeless');
});

test('an open page keeps its work when the browser clears its storage', async () => {
  const typed = await codeOfAll();
  await reader.page.evaluate(() => {
    localStorage.clear();
    window.dispatchEvent(new Event('focus'));
  });
  assert.deepEqual(await codeOfAll(), typed);
});

test('the page says when edits may be cleared, and goes on saying so when they cannot be stored', async () => {
  assert.match(await reader.text(reader.page, '#keeping > .soft'), /seven days/);
  await reader.page.evaluate(() => { Storage.prototype.setItem = () => { throw new DOMException('Full'); }; });
  const cell = (await reader.cells())[0];
  assert.equal(await reader.try(cell, '1 + 1'), '2');
  assert.ok(await reader.isShown('#not-stored'));
  assert.match(await reader.text(cell, '.note'), /Not stored/);
  assert.ok(cellWith(JSON.parse(await reader.download('#download')), '1 + 1'));
});
