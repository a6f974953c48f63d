// A scratch workbook, made as a user makes one, and the notebooks that the checks open in it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const project = fileURLToPath(new URL('../..', import.meta.url));

/** @typedef {{ output_type: string, name?: string, data?: Record<string, string | string[]> }} Output */
/** @typedef {{ cell_type: string, source: string | string[], outputs?: Output[] }} Cell */

export class Workbook {
  /**
   * @param {string} folder
   * @param {boolean} isCheckout Whether to clone the project's last commit, instead of running `new`.
   * @param {NodeJS.ProcessEnv} env
   */
  constructor(folder, isCheckout, env) {
    this.folder = folder;
    this.env = env;
    if (isCheckout) execFileSync('git', ['clone', '--quiet', project, folder]);
    const source = join(isCheckout ? folder : project, 'lib', 'MaNotebooks.Cli');
    execFileSync('dotnet', ['build', source, '-c', 'Release', '--verbosity', 'quiet'], { stdio: 'inherit' });
    this.program = join(source, 'bin', 'Release', 'net10.0', 'MaNotebooks.Cli.dll');
    if (!isCheckout) execFileSync('dotnet', [this.program, 'new', folder], { stdio: 'inherit' });
  }

  /** @param {string[]} args */
  tool(...args) {
    execFileSync('dotnet', [this.program, ...args], { cwd: this.folder, env: this.env, stdio: 'inherit' });
  }

  get chapters() {
    return readdirSync(join(this.folder, 'notebooks')).filter(name => name.endsWith('.ipynb'))
      .map(name => `notebooks/${name}`);
  }

  /** @param {string} start The start of a chapter's name, such as 06. */
  chapter(start) {
    const path = this.chapters.find(path => path.startsWith(`notebooks/${start}`));
    if (!path) throw new Error(`There is no chapter '${start}'.`);
    return path;
  }

  /**
   * @param {string} path
   * @returns {{ cells: Cell[] }}
   */
  read(path) {
    return JSON.parse(readFileSync(join(this.folder, path), 'utf8'));
  }

  /**
   * Writes a notebook with code cells added at its end.
   * @param {string} path
   * @param {{ cells: Cell[] }} notebook
   * @param {string[]} codes
   */
  write(path, notebook, ...codes) {
    const added = codes.map((source, index) =>
      ({ cell_type: 'code', id: `added-${index}`, execution_count: null, metadata: {}, outputs: [], source }));
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), JSON.stringify({ ...notebook, cells: [...notebook.cells, ...added] }));
  }
}
