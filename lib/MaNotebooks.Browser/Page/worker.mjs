// Runs cells and estimates off the page's thread, through Worker.cs. runtime.mjs is the other end.
import { Disk, withFiles, writtenBetween } from './disk.mjs';
import { startDotnet } from './dotnet.mjs';
import { ownFolder } from './dropped.mjs';
import { withEditedPieces } from './pieces.mjs';

/** @typedef {import('./dropped.mjs').Chosen} Chosen */

const workbook = '/workbook', notebooks = `${workbook}/notebooks`;
const estimateInputs = '/chosen-files', estimateResults = '/results';

/** @type {Record<string, (...values: unknown[]) => any>} */
let dotnet;

/** @type {EmscriptenFiles} */
let fs;

/** @type {Disk} */
let disk;

/** @type {import('./disk.mjs').Snapshot} */
let booksFiles;

/** @type {{ files: import('./disk.mjs').Snapshot, folder: string }[]} As they were before the cell at each place. */
const before = [];

/** @param {import('./runtime.mjs').WorkerMessage} message */
const send = message => self.postMessage(message);

/** @param {unknown} cause An error, or whatever else the runtime gives. */
const reportCrash = cause => send({ type: 'crashed', reason: Object(cause).message ?? String(cause) });

const unreadable = () =>
  disk.unreadable && `${disk.unreadable} has changed or gone since it was chosen. Choose it again.`;

/**
 * @param {Map<string, import('./download.mjs').Bytes>} files
 * @param {string} folder
 */
async function start(files, folder) {
  const runtime = await startDotnet(files, folder, reportCrash);
  runtime.setModuleImports('worker', {
    show: (/** @type {string} */ kind, /** @type {string} */ text) => send({ type: 'output', kind, text }),
  });
  await runtime.runMain();
  dotnet = (await runtime.getAssemblyExports('MaNotebooks.Browser')).MaNotebooks.Browser.Worker;
  const assemblies = [...files.keys()].flatMap(name => /^(?!dotnet\.)(.*)\.wasm$/.exec(name)?.[1] ?? []);
  dotnet.Start(files.get('workbook.zip'), workbook, assemblies);
  fs = runtime.Module.FS;
  disk = new Disk(fs);
  booksFiles = withFiles(disk.snapshot(), notebooks, []);
}

/**
 * The notebooks that `#!pieces` will read, as the reader has left them.
 * @param {import('./runner.mjs').Input['pieces']} pieces
 */
function chaptersWith(pieces) {
  return Object.entries(pieces).flatMap(([path, edits]) => {
    // The directive itself says that a chapter is missing.
    const original = booksFiles.get(`${notebooks}/${path}`)?.contents;
    if (!(original instanceof Uint8Array)) return [];
    return [{ path, file: new TextEncoder().encode(withEditedPieces(new TextDecoder().decode(original), edits)) }];
  });
}

/**
 * Runs a cell as if only those above it had ever run. Gives null if that needs a start from the top.
 * @param {number} place
 * @param {import('./runner.mjs').Input} input
 * @param {Chosen[]} ownFiles Only the first cell needs them.
 * @returns {Promise<import('./runner.mjs').Result | null>}
 */
async function runCell(place, { code, pieces, mostTrials }, ownFiles) {
  if (dotnet.GoBack(place) !== place) return null;
  if (place === 0)
    before[0] = { files: withFiles(booksFiles, `${workbook}/${ownFolder}`, ownFiles), folder: notebooks };
  const given = withFiles(before[place].files, notebooks, chaptersWith(pieces));
  disk.restore(given, before[place].folder);

  const result = JSON.parse(await dotnet.RunCell(code, mostTrials));
  if (unreadable()) result.problems = [{ from: 0, to: 0, ...result.problems[0], message: unreadable(), advice: null }];
  const files = disk.snapshot();
  before.splice(place + 1, Infinity, { files, folder: fs.cwd() });
  return { ...result, written: writtenBetween(given, files) };
}

/**
 * @param {Chosen[]} chosen
 * @param {string[]} flags
 * @param {string[]} names
 */
async function estimate(chosen, flags, names) {
  const given = withFiles(booksFiles, estimateInputs, chosen);
  disk.restore(given, estimateInputs);

  // After the two dashes, a file's name cannot be taken for a flag.
  const failure = await dotnet.Estimate([...flags, '--out', estimateResults, '--', ...names]);
  return {
    failure: unreadable() || failure?.replaceAll(`${estimateInputs}/`, ''),
    written: writtenBetween(given, disk.snapshot()),
  };
}

/** @type {(code: string, position: number) => unknown} */
const complete = (code, position) => JSON.parse(dotnet.Complete(code, position));

/** @type {Record<string, (...values: any[]) => unknown>} */
const methods = { start, runCell, estimate, complete };

// The runtime would take a worker that sets onmessage for one of its own threads.
self.addEventListener('message', async ({ data: { id, method, values } }) => {
  try {
    send({ type: 'answer', id, result: await methods[method](...values) });
  } catch (cause) {
    reportCrash(cause);
  }
});
self.addEventListener('unhandledrejection', event => reportCrash(event.reason));
