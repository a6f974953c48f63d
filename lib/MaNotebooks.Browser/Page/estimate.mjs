// The page that runs the estimate command on a reader's files. The worker reads them, and they go nowhere else.
import { button, byId, canRunHere, make, save } from './dom.mjs';
import { inBrief, namesOf, whenChosen, whenDropped } from './dropped.mjs';
import { Crashed, Stopped } from './endings.mjs';
import { announceOutputs, releaseCharts } from './outputs.mjs';
import { Runtime } from './runtime.mjs';
import { Status } from './status.mjs';

/** @typedef {import('./dropped.mjs').Chosen} Chosen */

const form = byId('estimate', HTMLFormElement);
const result = byId('result', HTMLElement);
const status = new Status();
const runtime = new Runtime(status);

/** @type {Chosen[]} */
let chosen = [];

/** @type {{ flags: string[], state: 'running' | 'ok' | 'error' } | null} The one that the page shows. */
let current = null;

/**
 * A message may advise whole flags, such as --columns "x=a b" --unit mm, and those are read as a shell would.
 * @param {HTMLInputElement} field
 */
function wordsOf({ type, name, checked, value }) {
  if (type === 'checkbox') return checked ? [name] : [];
  const text = value.trim();
  const words = (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map(word => word.replace(/(["'])(.*?)\1/g, '$2'));
  if (text.startsWith('--')) return words;
  return text ? [name, /^["']/.test(text) && words.length === 1 ? words[0] : text] : [];
}

const fields = /** @type {NodeListOf<HTMLInputElement>} */ (form.querySelectorAll('.flags [name]'));
const flags = () => [...fields].flatMap(wordsOf);

function showState() {
  const isRunning = current?.state === 'running';
  const isOutdated = current !== null && !isRunning && current.flags.join('\n') !== flags().join('\n');
  result.dataset.state = isOutdated ? 'outdated' : current?.state ?? 'stored';
  byId('out-of-date', HTMLElement).hidden = !isOutdated;
  byId('stop', HTMLButtonElement).disabled = !isRunning;
  if (isOutdated) status.say('The flags have changed.');
  else if (current && !isRunning) status.say(current.state === 'ok' ? 'Done.' : 'No result.');
}

/** @param {string} message */
function failure(message) {
  const notice = make('p', 'notice warning', message);
  notice.setAttribute('role', 'alert');
  return { isOk: false, parts: [notice] };
}

/**
 * @param {import('./runner.mjs').Result['written']} written
 * @param {string[]} notes What the command says beside its result.
 */
async function report(written, notes) {
  const saves = written.map(({ name, file }) =>
    button(`Save ${name}`, `save-${name.split('.')[0]}`, () => save(name, file)));

  // The report holds the warnings about the measurements, but not those about the flags.
  const remarks = notes.filter(line => /^(note: |warning: --)/.test(line)).map(line => make('p', 'soft', line));

  // The report has escaped whatever text is in it.
  const html = await written.find(({ name }) => name === 'report.html')?.file.text();
  const page = new DOMParser().parseFromString(html ?? '', 'text/html');
  return [make('p', 'buttons', ...saves), ...remarks, make('article', 'report', ...page.querySelectorAll('main > *'))];
}

/**
 * @param {Chosen[]} files
 * @param {string[]} words
 * @param {string} subject
 * @returns {Promise<{ isOk: boolean, parts: HTMLElement[] }>}
 */
async function outcomeOf(files, words, subject) {
  if (files.length === 0) return failure('No file is chosen. Choose one, or a folder that holds some.');

  let notes = '';
  try {
    await runtime.start();
    status.say(`Estimating ${subject}…`);
    runtime.onOutput = (_kind, text) => {
      notes += text;
      const stage = /^\d+ s: (.*)/.exec(text)?.[1];
      if (stage) status.say(`${subject}: ${stage}…`);
    };
    const { failure: message, written } = await runtime.call('estimate', files, words, namesOf(files));
    return message ? failure(message) : { isOk: true, parts: await report(written, notes.split('\n')) };
  } catch (cause) {
    const { message } = /** @type {Error} */ (cause);
    const ofCrash = `The browser could not finish (${message}). Use the tool itself.`;
    if (cause instanceof Stopped) return failure('Stopped.');
    return failure(cause instanceof Crashed ? ofCrash : message);
  }
}

/** A newer estimate takes the place of one that is still running. */
async function estimate() {
  if (current?.state === 'running') runtime.stop();
  const mine = current = /** @type {NonNullable<typeof current>} */ ({ flags: flags(), state: 'running' });
  const subject = inBrief(namesOf(chosen));
  const given = mine.flags.length > 0 ? [', with ', make('code', '', mine.flags.join(' '))] : [];
  releaseCharts(result);
  result.replaceChildren(make('p', 'subject', ...subject ? ['For ', make('b', '', subject), ...given] : []));
  showState();

  const { isOk, parts } = await outcomeOf(chosen, mine.flags, subject);
  if (current !== mine) return;
  mine.state = isOk ? 'ok' : 'error';
  result.append(...parts);
  showState();
  announceOutputs();
  result.scrollIntoView({ block: isOk ? 'start' : 'nearest' });
}

/** @param {Chosen[]} files */
function choose(files) {
  chosen = files;
  byId('chosen', HTMLElement).textContent = files.length > 0 ? `Chosen: ${inBrief(namesOf(files))}` : '';
  estimate();
}

function start() {
  for (const id of ['files', 'folder']) whenChosen(byId(id, HTMLInputElement), choose);
  whenDropped(choose, message => status.say(message));
  form.addEventListener('input', showState);
  form.addEventListener('submit', event => {
    event.preventDefault();
    estimate();
  });
  byId('stop', HTMLElement).addEventListener('click', () => runtime.stop());
  form.hidden = byId('controls', HTMLElement).hidden = false;
}

if (canRunHere()) start();
