// What a verdict rests on: the answer's own code and, if that uses a name from above, all that the reader has changed
// above. Any cell in between may have given that name another meaning or value.

/** @typedef {import('./runner.mjs').Job} Job */

/** @param {Job} job */
const sourceOf = ({ input: { code, pieces } }) => Object.keys(pieces).length ? JSON.stringify([code, pieces]) : code;

/**
 * @param {Job} answer
 * @param {Job[] | null} above Null if the answer takes nothing from them.
 */
export function groundsOf(answer, above) {
  const changes = above?.filter(job => sourceOf(job) !== job.cell.original).map(sourceOf);
  return changes ? [sourceOf(answer), JSON.stringify(changes)] : [sourceOf(answer)];
}

/**
 * @param {Job} answer
 * @param {Job[]} above
 * @returns {'solved' | 'lapsed' | 'unsolved'} Lapsed is the same answer, with a change above it.
 */
export function standingOf(answer, above) {
  const [earned, earnedAbove] = answer.cell.row.earnedBy ?? [];
  const [now, nowAbove] = groundsOf(answer, above);
  if (earned !== now) return 'unsolved';
  return earnedAbove === undefined || earnedAbove === nowAbove ? 'solved' : 'lapsed';
}
