// A reader who chooses to write the pieces of STRCS.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { visit } from './visit.mjs';

const session = await visit();
const reader = await session.open('01-channel-model.html');
const piece = await reader.cell('// Piece: the field'), worked = await reader.code(piece);
const user = await reader.cell('var small =');

test('the choice blanks the pieces, and the chapter goes on with the library\'s', async () => {
  await reader.page.click('#write-pieces');
  assert.match(await reader.code(piece), /Hint: [^]*throw new NotImplementedException/);
  await reader.run(user);
  assert.match(await reader.outputs(piece), /^Unsolved/);
  assert.match(await reader.outputs(user), /1\.500 \+ 0\.500j.*library's version, not yours, of: FieldResponse, ChannelAt/s);
});

test('a wrong piece, one that does not compile and one that never ends hold nothing up', async () => {
  const slips = [['2 * Math.PI', '-2 * Math.PI', /wrong sign.*expected:.*yours:/s], ['return response;', '', /Not yet/],
    ['path++', '', /does not end/]];
  for (const [right, wrong, feedback] of slips) {
    await reader.write(piece, worked.replace(right, wrong));
    await reader.run(user);
    assert.match(await reader.outputs(piece), feedback);
    assert.match(await reader.outputs(user), /1\.500 \+ 0\.500j.*of: FieldResponse/s);
  }
});

test('the page passes axe-core, with its editors and their feedback', async () => {
  await reader.page.evaluate(await readFile(new URL('node_modules/axe-core/axe.min.js', import.meta.url), 'utf8'));
  const faults = await reader.page.evaluate(async () => {
    const { violations } = await window.axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  });
  assert.deepEqual(faults, []);
});

test('a right piece is used, and stays when the choice is undone', async () => {
  await reader.write(piece, `${worked}\n// Mine`);
  await reader.run(user);
  assert.match(await reader.outputs(piece), /^Correct/);
  assert.match(await reader.outputs(user), /not yours, of: ChannelAt\./);

  const later = await session.open('04-path-responses.html');
  assert.match(await later.code(await later.cell('// Piece: the condition')), /Hint:/);
  await later.page.close();
  await reader.page.click('#write-pieces');
  assert.match(await reader.code(piece), /Mine$/);
  assert.match(await reader.code(await reader.cell('// Piece: the channel')), /ConjugateDotProduct\(channel/);
});
