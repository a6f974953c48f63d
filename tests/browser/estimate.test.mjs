// The Estimate page says what it is doing and for which files, and takes what the tool takes.
import assert from 'node:assert/strict';
import { mkdtemp, rm, truncate, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { sampleScan, visit } from './visit.mjs';

const session = await visit();
let reader, scratch;

// One wave, seen at 16 positions.
const steps = [0, 0.4, 0.8, 1.2], places = steps.flatMap(y => steps.map(x => [x, y]));
const valueAt = ([x, y]) => [Math.cos(2 * x + y), Math.sin(2 * x + y)];
const table = header => [header, ...places.map(place => [...place, ...valueAt(place)])].join('\n');
const sweeps = folder =>
  Object.fromEntries(places.map((place, index) => [`${folder}p${index}.csv`, `re,im\n${valueAt(place)}\n`]));
const listing = folder => ['file,rx_x,rx_y', ...places.map((at, index) => `${folder}p${index}.csv,${at}`)].join('\n');

const refusal = () => reader.text(reader.page, '#result > .notice');
const state = () => reader.page.$eval('#result', result => result.dataset.state);

async function setFlags(flags) {
  await reader.page.$eval('#estimate', (form, values) => {
    form.reset();
    for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
    form.dispatchEvent(new Event('input'));
  }, { '--method': 'strcs', '--paths': '1,1', '--grid': '20', ...flags });
}

async function estimate(files, flags = {}) {
  await setFlags(flags);
  await reader.drop(files);
  await reader.finish();
  return refusal();
}

async function choose(...paths) {
  await (await reader.page.$('#files')).uploadFile(...paths);
  await reader.until(name => document.querySelector('.subject')?.textContent.includes(name), path.basename(paths[0]));
  await reader.finish();
  return refusal();
}

before(async () => {
  scratch = await mkdtemp(path.join(tmpdir(), 'estimate-'));
  reader = await session.open('live/estimate.html');
});
after(() => rm(scratch, { recursive: true }));

test('files that are dropped during an estimate take its place, and the result names them', async () => {
  await setFlags({});
  await reader.drop({ 'a.csv': table('rx_x,rx_y,re,im') });
  assert.equal(await state(), 'running');
  assert.equal(await estimate({ 'b/<i>b.csv': table('rx_x,rx_y,re,im') }), '');
  assert.match(await reader.text(reader.page, '.subject'), /^For b, with --method strcs/);
  assert.doesNotMatch(await reader.text(reader.page, '#result'), /a\.csv/);
  assert.equal(await reader.page.$('#result i'), null);
  await reader.page.waitForSelector('.report figure.drawn');
  assert.ok('expected_nmse' in JSON.parse(await reader.download('.save-channel')));
});

test('a changed flag outdates the report, and files can be dropped on it', async () => {
  await reader.page.type('[name="--carrier"]', '28GHz');
  assert.deepEqual([await state(), await reader.isShown('#out-of-date')], ['outdated', true]);
  await reader.drop({ empty: null }, '.report p');
  await reader.finish();
  assert.match(await refusal(), /^empty: this folder holds no/);
});

test('a table is read with the files that it lists, loose or in a folder beside it', async () => {
  assert.equal(await estimate({ ...sweeps(''), 'where.csv': listing('') }), '');
  const loose = JSON.parse(await reader.download('.save-channel'));
  assert.equal(await estimate({ ...sweeps('scan/'), 'where.csv': listing('scan/') }), '');
  assert.deepEqual(JSON.parse(await reader.download('.save-channel')).arrivals, loose.arrivals);
  assert.equal(loose.arrivals.length, 1);
});

test('a refusal names the flag or the reader\'s own file, and its advice works pasted whole', async () => {
  const files = { 'own.csv': table('cart a,cart b,I,Q') };
  assert.match(await estimate(files, { '--grid': '200x200' }), /200x200.*--grid/);
  const refused = await estimate(files);
  assert.match(refused, /^own\.csv, line 1/);
  assert.equal(await estimate(files, { '--columns': /--columns \S*rx_x.*$/m.exec(refused)[0] }), '');
  const twice = { ...sweeps('scan/'), 'scan/one.csv': listing(''), 'scan/two.csv': listing('') };
  assert.match(await estimate(twice), /^scan\/p0\.csv: it is listed in each/);
});

test('a huge table gets the tool\'s limit, and a file that has changed is named', async () => {
  await setFlags({});
  const huge = path.join(scratch, 'huge.csv');
  await writeFile(huge, table('rx_x,rx_y,re,im'));
  await truncate(huge, 2.2e9);
  assert.match(await choose(huge), /^huge\.csv: the file is over the limit of 512 MB/);

  const gone = path.join(scratch, 'gone.csv');
  await writeFile(gone, table('rx_x,rx_y,re,im'));
  assert.equal(await choose(gone), '');
  await rm(gone);
  await reader.click(reader.page, '#start');
  await reader.finish();
  assert.match(await refusal(), /^gone\.csv has changed or gone/);
});

test('a file in a folder that is no data is never read', async () => {
  await reader.page.evaluate(() => {
    const gigabyte = new Blob(Array(1000).fill(new Blob([new Uint8Array(1e6)])));
    window.File = class extends File {
      constructor(parts, name) { super(name.endsWith('.mp4') ? [gigabyte, gigabyte, gigabyte] : parts, name); }
    };
  });
  assert.equal(await estimate({ ...sweeps('scan/'), 'scan/where.csv': listing(''), 'scan/video.mp4': '' }), '');
});

test('on a phone, the stage and Stop are in view, Stop stops, and nothing is sent', async () => {
  await reader.page.setViewport({ width: 320, height: 568 });
  await setFlags({ '--method': '', '--paths': '', '--grid': '' });
  await reader.drop(await sampleScan(''));
  await reader.until(() => /^p001\.s2p.* more: \w/.test(document.querySelector('#status').textContent));
  for (const end of [0, 1e6]) {
    assert.ok(await reader.page.evaluate(top => {
      window.scrollTo(0, top);
      return ['#stop', '#status'].map(id => document.querySelector(id).getBoundingClientRect())
        .every(box => box.top >= 0 && box.bottom <= innerHeight && box.width > 30);
    }, end));
  }
  await reader.stop();
  assert.equal(await refusal(), 'Stopped.');
  assert.deepEqual(session.site.requests.filter(request => request.method !== 'GET'), []);
});
