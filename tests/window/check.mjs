// Opens an editor's real window with no network, works in it as a reader does, relaunches, and does so again.
// Linux and macOS only.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Jupyter } from './jupyter.mjs';
import { lastCell, Launch } from './launch.mjs';
import { offlineBrowser } from './support.mjs';
import { VsCode } from './vscode.mjs';
import { Workbook } from './workbook.mjs';

const usage = `Once: npm install --prefix tests/window
Then: node tests/window/check.mjs lab | notebook            (needs jupyter-lab or jupyter-notebook)
  or: node tests/window/check.mjs vscode | polyglot FOLDER...   (needs code-server)

vscode uses the Jupyter extension, and polyglot uses Polyglot Notebooks. Each FOLDER is a built extension to install.

--chapter 02       The chapter to work in. It must have a slider.
--saved FILE       Start from that chapter as another window saved it.
--every-chapter    Also run all the others.
--checkout         Use a clone of the last commit, and not a workbook from "new".
--browser PROGRAM  Chromium or Chrome. The default is MANOTEBOOKS_BROWSER, or /usr/bin/chromium.
--out out/window   The folder for screenshots, and for the chapter as the editor saved it.`;

const { values: flags, positionals: [kind, ...extensions] } = parseArgs({
  allowPositionals: true,
  options: {
    chapter: { type: 'string', default: '02' },
    saved: { type: 'string' },
    'every-chapter': { type: 'boolean', default: false },
    checkout: { type: 'boolean', default: false },
    browser: { type: 'string', default: process.env.MANOTEBOOKS_BROWSER ?? '/usr/bin/chromium' },
    out: { type: 'string', default: join('out', 'window') },
    help: { type: 'boolean' },
  },
});
const isJupyter = kind === 'lab' || kind === 'notebook';
if (flags.help || !(isJupyter || (['vscode', 'polyglot'].includes(kind) && extensions.length > 0))) {
  console.error(usage);
  process.exit(flags.help ? 0 : 2);
}

const scratch = mkdtempSync(join(tmpdir(), 'manotebooks-window-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
mkdirSync(flags.out, { recursive: true });
const jupyter = join(scratch, 'jupyter');
const env = { ...process.env, JUPYTER_DATA_DIR: jupyter, JUPYTER_CONFIG_DIR: jupyter };
const editor = isJupyter ? new Jupyter(kind) : new VsCode(scratch, extensions, kind === 'polyglot');
const workbook = new Workbook(join(scratch, 'mon cahier é'), flags.checkout, env);
const { chapters } = workbook, chapter = workbook.chapter(flags.chapter);
if (flags.saved) copyFileSync(flags.saved, join(workbook.folder, chapter));
else workbook.write(chapter, workbook.read(chapter), lastCell);
workbook.tool('setup', ...editor.setupFlags);

const empty = { ...workbook.read(workbook.chapter('00')), cells: [] };
for (const launch of ['first', 'second']) {
  workbook.write(`notebooks/mine/stopped-${launch}.ipynb`, empty,
    '#!import ../setup.csx',
    `int trials = AppContext.GetData("ran") is null ? 1_000_000 : 2;
AppContext.SetData("ran", true);
var points = Letter.Figure3(Notebook.Live(trials));`,
    'Charts.NmseVersusSnr(points)');
  workbook.write(`notebooks/mine/mistake-${launch}.ipynb`, empty, 'int paths = 3;\nint pilots = path * 10;');
}

const worked = workbook.read(workbook.chapter('01')).cells.map(cell => [cell.source].flat().join(''))
  .find(code => code.startsWith('// Piece:'));
const usePiece = 'FieldResponse([new(0.25, 0)], new(1, 0))[0].Imaginary';
workbook.write('notebooks/pieces.ipynb', empty, '#!import setup.csx',
  worked.replace(/\n\{[^]*/, '\n{\n    throw new NotImplementedException();\n}'), usePiece,
  worked.replace('2 * Math.PI', '-2 * Math.PI'), usePiece, worked, usePiece);

/** @param {Launch} launch */
async function writePiece(launch) {
  await launch.open('notebooks/pieces.ipynb');
  await editor.runAll(launch.page);
  const outputs = await launch.saveUntil('its last value', saved => saved.at(-1).length > 0);
  await launch.screenshot('pieces');
  const standIn = /used the library's version/;
  const wanted = [/Unsolved/, standIn, /wrong sign.*expected/, standIn, /Correct/];
  wanted.forEach((words, cell) => assert.match(JSON.stringify(outputs[cell + 1]), words));
  assert.doesNotMatch(JSON.stringify(outputs.at(-1)), standIn);
  console.log('ok: an unwritten piece, a wrong one and a right one each got its verdict');
}

/**
 * Returns the number of charts.
 * @param {Launch} launch
 */
async function runChapter(launch) {
  const outputs = (await launch.runAndSave()).flat();
  assert.deepEqual(outputs.filter(output => output.output_type === 'error' || output.name === 'stderr'), []);
  assert.match(JSON.stringify(outputs.at(-1)), /on MaNotebooks.Cli/, "the kernel is the tool's");
  const charts = outputs.filter(output => output.data?.['image/svg+xml']).length;
  assert.ok(charts > 0, 'the charts are saved with pictures');
  console.log(`ok: Run All of ${launch.path}, with ${charts} charts`);
  return charts;
}

/**
 * @param {Launch} launch
 * @param {string} name
 */
async function stopInSubfolder(launch, name) {
  await launch.open(`notebooks/mine/stopped-${name}.ipynb`);
  await editor.runAll(launch.page);
  await launch.waitForText(/% done, about/);
  await editor.stop(launch.page);
  const [, simulation, next] = await launch.saveUntil('the stop', ([, simulation, next]) =>
    /Command cancelled/.test(JSON.stringify(simulation)) && (next.length > 0 || !editor.goesOnAfterFailure));
  await launch.screenshot(`${name}-stopped`);
  assert.doesNotMatch(JSON.stringify(simulation), /Exception/);
  assert.match(JSON.stringify(next), editor.goesOnAfterFailure ? /this cell needs 'points'/ : /^\[\]$/);

  // Only the kernel that was stopped knows to make this run a short one.
  await editor.runAll(launch.page);
  await launch.saveUntil('its chart', outputs => /image\/svg/.test(JSON.stringify(outputs.at(-1))));
  console.log('ok: Stop ended a simulation in a subfolder, and kept the kernel');
}

/**
 * @param {Launch} launch
 * @param {string} name
 */
async function makeMistake(launch, name) {
  await launch.open(`notebooks/mine/mistake-${name}.ipynb`);
  await editor.runAll(launch.page);
  await launch.waitForText(/\(2,14\): error CS0103: The name 'path' does not exist/);
  await launch.screenshot(`${name}-mistake`);
  await launch.saveUntil('its error', ([outputs]) => outputs.length > 0);
  console.log('ok: a compile error names its line');
}

/**
 * Returns the chapter's number of charts.
 * @param {Launch} launch
 * @param {string} name
 */
async function work(launch, name) {
  const charts = await runChapter(launch);
  assert.ok(await launch.look(`${name}-launch`, charts), 'a slider was moved');
  console.log('ok: the charts are live, and a slider changes its own');
  await stopInSubfolder(launch, name);
  await makeMistake(launch, name);
  return charts;
}

/**
 * @template T
 * @param {(launch: Launch) => Promise<T>} use
 */
async function inWindow(use) {
  const server = await editor.start(workbook.folder, env);
  let browser;
  try {
    browser = await offlineBrowser(flags.browser, join(scratch, 'browser'));
    const page = await browser.newPage();
    page.on('dialog', dialog => dialog.accept());
    const launch = new Launch(editor, workbook, page, server.url, flags.out);
    return await use(launch).catch(async failure => {
      await launch.screenshot('failure');
      throw failure;
    });
  } finally {
    await browser?.close();
    await server.stop();
  }
}

console.log('The first launch');
const charts = await inWindow(async launch => {
  await launch.open(chapter);
  const drawn = await work(launch, 'first');
  await writePiece(launch);
  return drawn;
});
console.log('The second launch');
await inWindow(async launch => {
  await launch.open(chapter);
  await launch.look('reopened', charts);
  console.log('ok: the saved charts drew on reopening');
  assert.equal(await work(launch, 'second'), charts);
  for (const other of flags['every-chapter'] ? chapters.filter(path => path !== chapter) : []) {
    workbook.write(other, workbook.read(other), lastCell);
    await launch.open(other);
    await runChapter(launch);
  }
});
copyFileSync(join(workbook.folder, chapter), join(flags.out, 'saved.ipynb'));
workbook.tool('export', chapter, '--format', 'png', '--out', resolve(flags.out));
console.log(`Every check passed. The screenshots are in ${flags.out}.`);
