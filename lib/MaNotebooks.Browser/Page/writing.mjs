// The reader's choice to write the pieces of STRCS, in a book that has them worked. It holds for every chapter.
import { byId } from './dom.mjs';
import { bookFolder } from './runtime.mjs';

const key = `manotebooks-writes-pieces ${bookFolder.pathname}`;

/**
 * Without storage, the choice lasts as long as the page.
 * @template T
 * @param {(storage: Storage) => T} use
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/**
 * Blanks the pieces that are as the book worked them, or fills in those that are still blank. None other is touched.
 * @param {import('./sheet.mjs').Sheet} sheet
 * @param {boolean} writes
 */
function apply(sheet, writes) {
  const pieces = sheet.cells.filter(cell => cell.element.dataset.unwritten);
  sheet.edits.update(({ rows }) => {
    for (const { row: { place }, original, element: { dataset: { unwritten = '' } } } of pieces) {
      const [from, to] = writes ? [original, unwritten] : [unwritten, original];
      const row = rows.find(stored => !stored.id && stored.place === place);
      if (row?.code === from) row.code = to;
    }
  });
  sheet.load('Changed by your choice at the top.');
}

/** @param {import('./sheet.mjs').Sheet} sheet */
export function offerToWrite(sheet) {
  if (!document.querySelector('[data-unwritten]')) return;
  const box = byId('write-pieces', HTMLInputElement);
  box.checked = Boolean(withStorage(storage => storage.getItem(key)));
  if (box.checked) apply(sheet, true);
  box.addEventListener('change', () => {
    withStorage(storage => box.checked ? storage.setItem(key, 'yes') : storage.removeItem(key));
    apply(sheet, box.checked);
  });
  byId('writing', HTMLElement).hidden = false;
}
