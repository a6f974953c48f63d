// `#!pieces FILE` runs cells of another chapter, as the reader last left them in this browser.
import { arrange, headingOf } from './matching.mjs';

/** @typedef {import('./matching.mjs').Edit} Edit */

/**
 * The chapters whose pieces a cell loads.
 * @param {string} code
 */
export function chaptersLoadedBy(code) {
  return [...code.matchAll(/^#!pieces\s+"?(?:\.\/)?([^"\n]*?\.ipynb)"?\s*$/gm)].map(([, chapter]) => chapter);
}

/** @param {Edit} edit */
export const pieceOf = edit => headingOf(edit.code) ?? (edit.id ? undefined : headingOf(edit.original));

/**
 * @param {string} notebook The book's own, as WorkbookArchive.cs writes it.
 * @param {Edit[]} edits
 */
export function withEditedPieces(notebook, edits) {
  /** @type {{ cells: { source: string }[] }} */
  const { cells } = JSON.parse(notebook);
  const { rows } = arrange(edits, cells.map(cell => cell.source));

  // A piece stays one, though its first line is deleted.
  const sources = rows.map(row => pieceOf(row) ? `${row.code}\n${pieceOf(row)}` : row.code);
  return JSON.stringify({ cells: sources.map(source => ({ cell_type: 'code', source })) });
}
