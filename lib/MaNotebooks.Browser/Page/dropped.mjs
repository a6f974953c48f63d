// The files that a reader drops or chooses, each with its path from the top of what was dropped.

/** @typedef {{ path: string, file: File | null }} Chosen A folder has no file. */

/** Where cells find a reader's own files, beside the notebooks' folder. */
export const ownFolder = 'my-files';

/**
 * The files and folders at the top, as the command would be given them. Run2 comes before run10.
 * @param {Chosen[]} files
 */
export function namesOf(files) {
  const tops = new Set(files.map(({ path }) => path.split('/')[0]));
  return [...tops].sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** @param {string[]} names */
export function inBrief(names) {
  const mostNamed = 4;
  const more = names.length > mostNamed ? ` and ${names.length - mostNamed} more` : '';
  return names.slice(0, mostNamed).join(', ') + more;
}

/**
 * @param {HTMLInputElement} input
 * @param {(files: Chosen[]) => void} choose
 */
export function whenChosen(input, choose) {
  input.addEventListener('change', () => {
    choose([...input.files ?? []].map(file => ({ path: file.webkitRelativePath || file.name, file })));

    // Choosing the same file again, once it is mended, must count as a change.
    input.value = '';
  });
}

/**
 * A file that is dropped anywhere counts, since it would otherwise replace the page, or land in an editor.
 * @param {(files: Chosen[]) => void} choose
 * @param {(message: string) => void} fail
 */
export function whenDropped(choose, fail) {
  /** @param {DragEvent} event */
  function take(event) {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') droppedIn(event.dataTransfer).then(choose, failure => fail(failure.message));
  }

  document.addEventListener('dragover', take, { capture: true });
  document.addEventListener('drop', take, { capture: true });
}

/**
 * @param {DataTransfer} drop
 * @returns {Promise<Chosen[]>}
 */
async function droppedIn(drop) {
  // A drop's items are gone after the first await.
  const items = [...drop.items].map(item => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found = items.map(({ entry, file }) => {
    if (entry?.isDirectory) return filesIn(entry);
    return file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Chosen[]>}
 */
async function filesIn(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }

  // A folder gives its entries a batch at a time.
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();

  /** @type {Chosen[][]} */
  const found = [[{ path: entry.fullPath.slice(1), file: null }]];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...await Promise.all(batch.map(filesIn)));
  }
}
