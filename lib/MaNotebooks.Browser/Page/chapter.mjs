// Brings a chapter's page to life. Nothing of .NET is fetched until a cell is run.
import { byId, canRunHere, save } from './dom.mjs';
import { fetchOrExplain } from './download.mjs';
import { inBrief, namesOf, ownFolder, whenChosen, whenDropped } from './dropped.mjs';
import { newId, setAside } from './edits.mjs';
import { arrange } from './matching.mjs';
import { codeAlone, isEdition, parse, read, titleOf, write } from './notebook.mjs';
import { announceOutputs } from './outputs.mjs';
import { pieceOf } from './pieces.mjs';
import { Runtime } from './runtime.mjs';
import { Sheet } from './sheet.mjs';
import { Status } from './status.mjs';
import { offerToWrite } from './writing.mjs';

/** @typedef {import('./dropped.mjs').Chosen} Chosen */

const controls = byId('controls', HTMLElement);
const name = controls.dataset.notebook ?? '';
const title = document.title;

/**
 * What came of a download or of opening a file. It stays until the next.
 * @param {string} text
 * @param {boolean} isWarning
 */
function report(text, isWarning = false) {
  const line = byId('file-news', HTMLElement);
  Object.assign(line, { textContent: text, hidden: !text, className: `notice ${isWarning ? 'warning' : 'fine'}` });
  if (text) line.scrollIntoView({ block: 'nearest' });
}

/**
 * Only outputs that the code would give go with it. The reader's work is saved, come what may to the book's text.
 * @param {Sheet} sheet
 */
async function download(sheet) {
  const { states } = sheet.runner;
  const cells = await Promise.all(sheet.cells.map(async ({ row, outputs }, place) => {
    const isCurrent = ['ok', 'error'].includes(states[place]);
    return { row, outputs: states[place] === 'stored' ? null : isCurrent && await outputs?.forNotebook() || [] };
  }));
  let book = codeAlone(title, sheet.originals);
  try {
    const bytes = await fetchOrExplain(new URL(encodeURIComponent(name), location.href));
    const fetched = parse(new TextDecoder().decode(bytes));
    if (!fetched || !isEdition(fetched, sheet.originals)) throw new Error('The book has a newer edition.');
    book = fetched;
    report('');
  } catch (cause) {
    const { message } = /** @type {Error} */ (cause);
    report(`${message} The download has all your code, but not the chapter’s text.`, true);
  }
  save(name, write(book, cells, sheet.edits.load().strays));
}

/**
 * @param {Sheet} sheet
 * @param {File} file
 */
async function open(sheet, file) {
  const notebook = parse(await file.text().catch(() => ''));
  if (!notebook) return report(`${file.name} is not a notebook with code. Choose an .ipynb file.`, true);
  const itsTitle = titleOf(notebook);
  const itIs = itsTitle ? `“${itsTitle}”` : 'not this chapter';
  if (itsTitle !== title && !file.name.startsWith(name.replace(/\.ipynb$/, '')))
    return report(`${file.name} is ${itIs}. Open it on its own chapter’s page.`, true);

  const opened = read(notebook, sheet.originals, newId);
  const { rows } = arrange(opened.edits, sheet.originals);
  let replaced = 0;
  sheet.edits.update(work => {
    const lost = work.rows.filter(old => old.code !== old.original && !rows.some(row => row.code === old.code));
    for (const code of [...lost.map(old => old.code), ...opened.setAside]) setAside(work, code);
    replaced = lost.length;
    work.rows = rows;
  });
  sheet.load('Replaced from the file.');
  const ofReplaced = replaced > 0 ? ' The code that it replaced is set aside below.' : '';
  report(`Opened the code of ${file.name}. Text cells that you added to it stay in that file alone.${ofReplaced}`);
}

/**
 * @param {Sheet} sheet
 * @param {Chosen[]} files
 */
function addFiles({ runner }, files) {
  const names = namesOf(files);
  if (!files.some(({ file }) => file)) return report('That folder holds no files.', true);
  runner.ownFiles = [...runner.ownFiles.filter(({ path }) => !names.includes(path.split('/')[0])), ...files];
  runner.outdate(0);
  const paths = names.map(top => JSON.stringify(`../${ownFolder}/${top}`));
  report(`Until you leave this page, cells can read ${inBrief(paths)}. Nothing is sent anywhere.`);
}

/** @param {Sheet} sheet */
function goToPiece(sheet) {
  const heading = new URLSearchParams(location.hash.slice(1)).get('piece');
  sheet.cells.find(cell => heading && pieceOf(cell.row) === heading)?.element.scrollIntoView();
}

function start() {
  const status = new Status();
  const runtime = new Runtime(status);
  const sheet = new Sheet(name, runtime, status);
  byId('stop', HTMLElement).addEventListener('click', () => runtime.stop());
  byId('run-all', HTMLElement).addEventListener('click', () => sheet.runner.runAll());
  for (const link of [byId('download', HTMLElement), ...document.querySelectorAll('main > p > a[download]')]) {
    link.addEventListener('click', click => {
      click.preventDefault();
      download(sheet);
    });
  }

  /** @param {Chosen[]} files */
  const take = files => files.length === 1 && files[0].file && /\.ipynb$/i.test(files[0].path)
    ? open(sheet, files[0].file) : addFiles(sheet, files);
  whenChosen(byId('open', HTMLInputElement), ([{ file }]) => file && open(sheet, file));
  for (const id of ['files', 'folder']) whenChosen(byId(id, HTMLInputElement), take);
  whenDropped(take, message => report(message, true));

  // A page that the browser had put to sleep is told of no change to the storage.
  for (const event of ['storage', 'pageshow', 'focus']) window.addEventListener(event, () => sheet.load());
  window.addEventListener('beforeunload', leaving => sheet.edits.isStored || leaving.preventDefault());

  offerToWrite(sheet);
  status.say('Edit any cell.');
  controls.hidden = byId('keeping', HTMLElement).hidden = false;
  announceOutputs();
  goToPiece(sheet);
}

if (canRunHere() && document.querySelector('.cell[data-source]')) start();
