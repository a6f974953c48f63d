// The worker's files, which live in its memory. Any earlier state of them can be brought back.
/* global FileReaderSync */

/**
 * A file's bytes; or a reader's own file, which is read only if and when .NET reads it; or null for a folder.
 * @typedef {Uint8Array<ArrayBuffer> | File | null} Contents
 * @typedef {Map<string, { contents: Contents, time: number }>} Snapshot By path, with a folder before what it holds.
 */

const devices = ['/dev', '/proc'];
const inputOutputError = 29, readOnly = 0o444;

/**
 * @param {Contents | undefined} one
 * @param {Contents | undefined} other
 */
function isSame(one, other) {
  if (one === other || !(one instanceof Uint8Array && other instanceof Uint8Array)) return one === other;
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) {
    if (one[index] !== other[index]) return false;
  }
  return true;
}

/**
 * A snapshot with more files in one of its folders.
 * @param {Snapshot} snapshot
 * @param {string} folder
 * @param {{ path: string, file: Contents }[]} files
 * @returns {Snapshot}
 */
export function withFiles(snapshot, folder, files) {
  const more = new Map(snapshot);
  for (const { path, file } of [{ path: '', file: null }, ...files]) {
    const names = `${folder}/${path}`.split('/').filter(Boolean);
    names.forEach((_, depth) => {
      const contents = depth === names.length - 1 ? file : null;
      more.set(`/${names.slice(0, depth + 1).join('/')}`, { contents, time: 0 });
    });
  }
  return more;
}

/**
 * The files that were written between two snapshots, even if they hold what they held before.
 * @param {Snapshot} before
 * @param {Snapshot} after
 */
export function writtenBetween(before, after) {
  return [...after].flatMap(([path, { contents, time }]) => {
    const isUntouched = before.get(path)?.time === time && before.get(path)?.contents === contents;
    const name = path.slice(path.lastIndexOf('/') + 1);
    return contents === null || isUntouched ? [] : [{ path, name, file: new Blob([contents]) }];
  });
}

export class Disk {
  /** @type {string | null} A reader's file that could not be read, since the last restore. */
  unreadable = null;

  /** @type {Snapshot} The last one. The next shares the bytes that have not changed. */
  #known = new Map();
  #fs;

  /** @param {EmscriptenFiles} fs */
  constructor(fs) {
    this.#fs = fs;
  }

  snapshot() {
    this.#known = new Map(this.#entriesIn(''));
    return this.#known;
  }

  /**
   * @param {Snapshot} wanted
   * @param {string} folder Where relative paths then start.
   */
  restore(wanted, folder) {
    const present = this.snapshot();
    this.#fs.chdir('/');
    for (const [path, { contents }] of [...present].reverse()) {
      if (!isSame(contents, wanted.get(path)?.contents)) this.#fs[contents === null ? 'rmdir' : 'unlink'](path);
    }
    for (const [path, { contents, time }] of wanted) {
      if (!isSame(contents, present.get(path)?.contents)) this.#make(path, contents);
      this.#fs.utime(path, time, time);
    }
    this.#fs.chdir(folder);
    this.#known = wanted;
    this.unreadable = null;
  }

  /**
   * @param {string} folder
   * @returns {Generator<[string, { contents: Contents, time: number }]>}
   */
  *#entriesIn(folder) {
    for (const name of this.#fs.readdir(`${folder}/`)) {
      const path = `${folder}/${name}`;
      if (name === '.' || name === '..' || devices.includes(path)) continue;
      const { mode, mtime } = this.#fs.lstat(path);
      if (this.#fs.isFile(mode)) yield [path, { contents: this.#read(path), time: mtime.getTime() }];
      if (!this.#fs.isDir(mode)) continue;
      yield [path, { contents: null, time: 0 }];
      yield* this.#entriesIn(path);
    }
  }

  /** @param {string} path */
  #read(path) {
    const contents = this.#fs.lookupPath(path).node.readersFile ?? this.#fs.readFile(path);
    const known = this.#known.get(path)?.contents;
    return known && isSame(known, contents) ? known : contents;
  }

  /**
   * @param {string} path
   * @param {Contents} contents
   */
  #make(path, contents) {
    if (contents === null) this.#fs.mkdir(path);
    else if (contents instanceof File) this.#link(path, contents);
    else this.#fs.writeFile(path, contents);
  }

  /**
   * The library then sees a file's size before it reads a byte, and never reads a file that it has no use for.
   * @param {string} path
   * @param {File} file
   */
  #link(path, file) {
    this.#fs.writeFile(path, new Uint8Array());
    this.#fs.chmod(path, readOnly);
    const { node } = this.#fs.lookupPath(path);

    /** @type {EmscriptenNode['stream_ops']['read']} */
    const read = (_stream, buffer, offset, length, position) => {
      try {
        const bytes = new Int8Array(new FileReaderSync().readAsArrayBuffer(file.slice(position, position + length)));
        buffer.set(bytes, offset);
        return bytes.length;
      } catch {
        this.unreadable = file.name;
        throw new this.#fs.ErrnoError(inputOutputError);
      }
    };
    Object.assign(node, { readersFile: file, usedBytes: file.size, stream_ops: { ...node.stream_ops, read } });
  }
}
