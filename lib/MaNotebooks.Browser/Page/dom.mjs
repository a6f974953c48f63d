// Small helpers for the pages. Text goes in as text, and never as HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {string} className
 * @param {() => void} onClick
 * @param {string} [title]
 */
export function button(label, className, onClick, title) {
  const element = make('button', className, label);
  if (title) element.title = title;
  element.type = 'button';
  element.addEventListener('click', onClick);
  return element;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  // A chapter's heading may have the same id.
  const element = document.querySelector(`#${id}:not(h1, h2, h3, h4, h5, h6)`);
  if (!(element instanceof kind)) throw new Error(`The page has no #${id}.`);
  return element;
}

/**
 * Hands a file to the browser's downloads.
 * @param {string} name
 * @param {BlobPart} contents
 */
export function save(name, contents) {
  const address = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
  Object.assign(make('a', ''), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** A page opened from disk cannot start a worker, and says so instead. */
export function canRunHere() {
  byId('no-script', HTMLElement).remove();
  const isFromDisk = location.protocol === 'file:';
  byId('from-disk', HTMLElement).hidden = !isFromDisk;
  return !isFromDisk;
}
