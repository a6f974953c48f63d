// A failed download is explained, and the next try asks again.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { visit } from './visit.mjs';

const session = await visit();
const failing = (pattern, fault) => { session.site.fault = name => pattern.test(name) ? fault : null; };
const mend = () => { session.site.fault = () => null; };

test('each way in which the runtime can fail to come is named, and none outlasts its cause', async () => {
  const reader = await session.open('f1-csharp.html');
  const faults = [
    [/files\.json/, 429, /files\.json could not be fetched: the host answered 429/],
    [/files\.json/, 'page', /files\.json.*sent something else/],
    [/System\.Linq\.wasm/, 503, /System\.Linq\.wasm\.gz.*503/],
    [/System\.Linq\.wasm/, 'page', /System\.Linq\.wasm\.gz.*sent something else/],
    [/worker\.js/, 404, /worker\.js.*404/],
    [/workbook\.zip/, 'offline', /workbook\.zip.*the connection failed/],
  ];
  for (const [pattern, fault, message] of faults) {
    await reader.page.reload();
    failing(pattern, fault);
    assert.match(await reader.try((await reader.cells())[0], '6 * 7'), message);
  }
  assert.deepEqual(reader.faults, []);

  // A file of the right size can be damaged too. .NET then fails in its own way, with errors in the worker.
  mend();
  await reader.page.reload();
  const [cell] = await reader.cells();
  session.site.rewrite = (name, contents) => name.endsWith('/System.Linq.wasm.gz') ? contents.fill(0, 99) : contents;
  await reader.page.evaluate(async () => Promise.all((await caches.keys()).map(name => caches.delete(name))));
  assert.match(await reader.try(cell, '6 * 7'), /could not start/);
  session.site.rewrite = (name, contents) => name.endsWith('.zip') ? contents.subarray(0, 999) : contents;
  assert.match(await reader.try(cell, '6 * 7'), /could not start/);
  session.site.rewrite = (name, contents) => contents;
  reader.faults.length = 0;
  assert.equal(await reader.try(cell, '6 * 7'), '42');
  await reader.page.close();
});

test('a chart, the search and the page\'s own script each say when they could not be fetched', async () => {
  failing(/plotly|search-index|chapter\.js/, 503);
  const reader = await session.open('01-channel-model.html');
  await reader.page.waitForSelector('figure.chart .notice');
  assert.ok(await reader.isShown('#no-script'));
  await reader.page.type('.search input', 'pilot');
  await reader.until(() => document.querySelector('.found').textContent.includes('could not be fetched'));

  mend();
  await reader.page.type('.search input', 's');
  await reader.page.waitForSelector('.found a');
  await reader.page.$eval('figure.chart .notice button', button => button.click());
  await reader.until(() => !document.querySelector('figure.chart:not(.drawn), figure.chart .notice'));
});
