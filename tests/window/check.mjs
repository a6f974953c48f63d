// Opens an editor's real window with no network, runs a chapter, relaunches, and runs it again. Linux and macOS only.
import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Jupyter } from './jupyter.mjs';
import { lastCell, Launch } from './launch.mjs';
import { offlineBrowser } from './support.mjs';
import { VsCode } from './vscode.mjs';
import { Workbook } from './workbook.mjs';

const usage = `Once: npm install --prefix tests/window
Then: node tests/window/check.mjs vscode EXTENSION [--code-server PROGRAM]
  or: node tests/window/check.mjs jupyter

EXTENSION          The Polyglot Notebooks extension's source folder, already compiled.
--chapter 06       The chapter to run.
--checkout         Use a clone of the last commit, and not a workbook from "new".
--browser PROGRAM  Chromium or Chrome. The default is MANOTEBOOKS_BROWSER, or /usr/bin/chromium.
--out out/window   The folder for screenshots, and for the chapter as the editor saved it.`;

const { values: flags, positionals: [kind, extension] } = parseArgs({
  allowPositionals: true,
  options: {
    'code-server': { type: 'string', default: 'code-server' },
    chapter: { type: 'string', default: '06' },
    checkout: { type: 'boolean', default: false },
    browser: { type: 'string', default: process.env.MANOTEBOOKS_BROWSER ?? '/usr/bin/chromium' },
    out: { type: 'string', default: join('out', 'window') },
    help: { type: 'boolean' },
  },
});
if (flags.help || !(kind === 'jupyter' || (kind === 'vscode' && extension))) {
  console.error(usage);
  process.exit(flags.help ? 0 : 2);
}

const scratch = mkdtempSync(join(tmpdir(), 'manotebooks-window-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
mkdirSync(flags.out, { recursive: true });
const env = {
  ...process.env,
  JUPYTER_DATA_DIR: join(scratch, 'jupyter'),
  JUPYTER_CONFIG_DIR: join(scratch, 'jupyter'),
  DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT: '1',
};
const editor = kind === 'jupyter' ? new Jupyter() : new VsCode(scratch, flags['code-server'], resolve(extension));
const workbook = new Workbook(join(scratch, 'mon cahier é'), flags.checkout, env);
workbook.tool('setup', ...editor.setupFlags);

const manifest = JSON.parse(readFileSync(join(workbook.folder, '.config', 'dotnet-tools.json'), 'utf8'));
const pinned = manifest.tools['microsoft.dotnet-interactive'].version;
const chapter = workbook.chapter(flags.chapter);
const stored = workbook.read(chapter);
const stopped = 'notebooks/mine/stopped.ipynb';
workbook.write(chapter, stored, lastCell);
workbook.write(stopped, { ...stored, cells: [] },
  '#!import ../setup.csx',
  'var channel = RandomChannel.Draw();',
  'var points = Letter.Figure3(Notebook.Live(1_000_000));',
  'Charts.NmseVersusSnr(points)',
  'Charts.Angles("The kernel still has this channel", channel)',
  lastCell);

/**
 * Returns the number of charts.
 * @param {Launch} launch
 * @param {string} name
 */
async function runChapter(launch, name) {
  const outputs = (await launch.runAndSave()).flat();
  assert.deepEqual(outputs.filter(output => output.output_type === 'error'), []);
  assert.ok(JSON.stringify(outputs.at(-1)).includes(pinned), `the kernel is ${pinned}`);
  const charts = outputs.filter(output => output.data?.['image/svg+xml']).length;
  assert.ok(charts > 0, 'the charts are saved with pictures');
  await launch.look(name, charts);
  console.log(`ok: ${name} ran ${chapter} on kernel ${pinned}, with ${charts} charts`);
  return charts;
}

/** @param {Launch} launch */
async function stopInSubfolder(launch) {
  await launch.open(stopped);
  const [, , simulation, skipped] = await launch.runAndSave(async () => {
    await launch.waitForText(/% done, about/);
    await editor.stop(launch.page);
  });
  assert.match(JSON.stringify(simulation), /Command cancelled/);
  assert.match(JSON.stringify(skipped), /this cell needs 'points'/);
  assert.doesNotMatch(JSON.stringify([simulation, skipped]), /Exception/);
  await launch.look('stopped', 1);
  console.log('ok: a notebook in a subfolder ran, and Stop kept its kernel');
}

/**
 * @template T
 * @param {(launch: Launch) => Promise<T>} work
 */
async function inWindow(work) {
  const server = await editor.start(workbook.folder, env);
  let browser;
  try {
    browser = await offlineBrowser(flags.browser, join(scratch, 'browser'));
    const page = await browser.newPage();
    page.on('dialog', dialog => dialog.accept());
    const launch = new Launch(editor, workbook, page, server.url, flags.out);
    return await work(launch).catch(async failure => {
      await launch.screenshot('failure');
      throw failure;
    });
  } finally {
    await browser?.close();
    await server.stop();
  }
}

const charts = await inWindow(async launch => {
  await launch.open(chapter);
  return runChapter(launch, 'first-launch');
});
await inWindow(async launch => {
  await launch.open(chapter);
  await launch.look('reopened', charts);
  console.log('ok: the saved charts drew on reopening');
  assert.equal(await runChapter(launch, 'second-launch'), charts);
  await stopInSubfolder(launch);
});
copyFileSync(join(workbook.folder, chapter), join(flags.out, 'saved.ipynb'));
workbook.tool('export', chapter, '--format', 'png', '--out', resolve(flags.out));
console.log(`Every check passed. The screenshots are in ${flags.out}.`);
