// Where the cells of an opened notebook go, when an editor has kept no note of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeAlone, parse, read, write } from '../../lib/MaNotebooks.Browser/Page/notebook.mjs';

const originals = ['#!import setup.csx', 'var seed = 1;', 'Exercise.Check("a", double.NaN)'];
const opened = (notebook, book = originals) =>
  read(notebook, book, () => 'new').edits.map(({ place, id, code }) => `${place}${id ? '+' : ''} ${code}`);

test('a rewritten cell keeps its place, and one more is the reader\'s own', () => {
  const notebook = codeAlone('T', ['#!import setup.csx', 'wholly other', 'and more', 'Exercise.Check("a", 4)', 'last']);
  assert.deepEqual(opened(notebook),
    ['0 #!import setup.csx', '1 wholly other', '1+ and more', '2 Exercise.Check("a", 4)', '2+ last']);
});

test('a cell that the reader left alone follows a newer edition', () => {
  const cells = originals.map((code, place) => ({ row: { original: code, place, code }, outputs: null }));
  const newer = originals.with(1, 'var seed = 1; // newer');
  const saved = `\uFEFF${write(codeAlone('T', originals), cells, [])}`;
  assert.deepEqual(opened(parse(saved), newer), newer.map((code, place) => `${place} ${code}`));
});
