// Finds the cell that an edit belongs to. A newer edition may have moved, reworded or dropped it.

/**
 * @typedef {object} Edit
 * @property {string} original The book's code when the reader edited it, or added a cell below it.
 * @property {number} place Which of the book's code cells that was then.
 * @property {string} code The reader's code.
 * @property {string} [id] Only a cell that the reader added has one.
 * @property {boolean} [isSetAside] It belongs to no cell any more.
 * @property {string[]} [earnedBy] What its check found correct: see verdicts.mjs.
 */

// Cells that share fewer of their words than this are different cells.
const leastLikeness = 0.6;

/** @param {string} code */
export const exercisesIn = code =>
  [...code.matchAll(/Exercise\.(?:Check|Expect)\(\s*"([^"]+)"/g)].map(([, name]) => name);

/** @param {string} code */
export const headingOf = code => /^\s*(\/\/ Piece:.*)/m.exec(code)?.[1].trim();

/** @param {string} code */
const nameOf = code => exercisesIn(code).at(0) ?? headingOf(code);

/**
 * From 0 to 1 by shared words, 2 for the same name, and 3 for the same code.
 * @param {string} old
 * @param {string} current
 */
function likeness(old, current) {
  if (old === current) return 3;
  if (nameOf(old) && nameOf(current)) return nameOf(old) === nameOf(current) ? 2 : 0;
  const [oldWords, currentWords] = [old, current].map(code => new Set(code.match(/\w+/g)));
  const shared = [...oldWords].filter(word => currentWords.has(word));
  return 2 * shared.length / (oldWords.size + currentWords.size);
}

/**
 * Gives each cell its edit, if it has one. The best likenesses are settled first, and among equals the nearest.
 * @param {Edit[]} edits
 * @param {string[]} originals The book's code of each cell.
 */
export function match(edits, originals) {
  const pairs = edits
    .flatMap(edit => originals.map((original, place) =>
      ({ edit, place, score: likeness(edit.original, original), distance: Math.abs(place - edit.place) })))
    .filter(pair => pair.score >= leastLikeness)
    .sort((one, other) => other.score - one.score || one.distance - other.distance);

  /** @type {(Edit | undefined)[]} */
  const ofCell = originals.map(() => undefined);
  for (const { edit, place } of pairs) {
    if (!ofCell[place] && !ofCell.includes(edit)) ofCell[place] = edit;
  }
  return { ofCell, strays: edits.filter(edit => !ofCell.includes(edit)) };
}

/**
 * A chapter's cells as the reader has them: each of the book's, and then those added below it.
 * @param {Edit[]} edits
 * @param {string[]} originals
 * @returns {{ rows: Edit[], strays: Edit[] }} Each row has its place in this edition.
 */
export function arrange(edits, originals) {
  const { ofCell, strays } = match(edits.filter(edit => !edit.id && !edit.isSetAside), originals);
  const added = edits.filter(edit => edit.id).map(edit => {
    const found = match([edit], originals).ofCell.indexOf(edit);
    return { ...edit, place: found >= 0 ? found : Math.min(edit.place, originals.length - 1) };
  });
  const rows = originals.flatMap((original, place) =>
    [{ original, code: original, ...ofCell[place], place }, ...added.filter(edit => edit.place === place)]);
  return { rows, strays: [...strays, ...edits.filter(edit => edit.isSetAside)] };
}
