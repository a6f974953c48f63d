// A browser and a host for one file of tests: BOOK=FOLDER node --test tests/browser/*.test.mjs
// The book needs chapters 00, f1, 01, 04 and 11.
import assert from 'node:assert/strict';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { after } from 'node:test';
import { Reader } from './reader.mjs';
import { launch, serve } from './site.mjs';

export const book = process.env.BOOK;
export const storedNotebook = async name => JSON.parse(await readFile(path.join(book, name), 'utf8'));

/** The sample's Touchstone files and their table, to be dropped on a page. */
export async function sampleScan(folder) {
  const source = new URL('../../data/samples/simulated-touchstone/', import.meta.url);
  const names = await readdir(source);
  const files = names.map(async name => [folder + name, await readFile(new URL(name, source), 'utf8')]);
  return Object.fromEntries(await Promise.all(files));
}

/** At the end, no page may have had a script error, or have asked another host for anything. */
export async function visit(options) {
  const readers = [];
  const session = {
    site: await serve(book),
    browser: await launch(options),
    async open(name) {
      readers.push(await Reader.open(session.browser, session.site, name));
      return readers.at(-1);
    },
  };
  after(async () => {
    await session.browser.close();
    session.site.close();
    assert.deepEqual(readers.flatMap(reader => reader.faults), []);
  });
  return session;
}

/** Random numbers from a seed, by Lehmer's generator. */
export function draws(seed) {
  let state = seed * 7919 + 1;
  const below = count => (state = state * 48271 % 2147483647) % count;
  return { below, among: choices => choices[below(choices.length)] };
}
