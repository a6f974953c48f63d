// VS Code's window, served by code-server from a scratch profile.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pause, serve, until } from './support.mjs';

const extensionId = 'ms-dotnettools.dotnet-interactive-vscode';

/** @typedef {import('puppeteer-core').Page} Page */

export class VsCode {
  /**
   * @param {string} scratch
   * @param {string} program code-server's program file.
   * @param {string} extension The extension's source folder, already compiled.
   */
  constructor(scratch, program, extension) {
    this.scratch = scratch;
    this.program = program;
    this.profile = join(scratch, 'profile');
    this.setupFlags = ['--vscode-data', this.profile];
    this.#install(extension);

    // The extension's own source of packages is on the network, so it is given an empty one.
    const noPackages = join(scratch, 'no-packages');
    const settings = {
      'dotnet-interactive.interactiveToolSource': noPackages,
      'files.autoSave': 'off',
      'workbench.startupEditor': 'none',
    };
    mkdirSync(noPackages);
    mkdirSync(join(this.profile, 'User'), { recursive: true });
    writeFileSync(join(this.profile, 'User', 'settings.json'), JSON.stringify(settings));
  }

  /** @param {string} extension */
  #install(extension) {
    const manifest = JSON.parse(readFileSync(join(extension, 'package.json'), 'utf8'));
    const missing =
      [manifest.main, 'resources/activation.js', 'node_modules'].find(part => !existsSync(join(extension, part)));
    if (missing) throw new Error(`${extension} has no ${missing}. Compile the extension first, as its own guide says.`);
    const installed = join(this.scratch, 'extensions', `${extensionId}-${manifest.version}`);
    cpSync(extension, installed, { recursive: true, dereference: true });

    // It names the Jupyter extension, which only the Marketplace has, and runs .NET notebooks without it.
    writeFileSync(join(installed, 'package.json'), JSON.stringify({ ...manifest, extensionDependencies: [] }));
  }

  /**
   * @param {string} _folder
   * @param {NodeJS.ProcessEnv} env
   */
  start(_folder, env) {
    return serve(this.program, port => [
      '--bind-addr', `127.0.0.1:${port}`, '--auth', 'none', '--config', join(this.scratch, 'code-server.yaml'),
      '--user-data-dir', this.profile, '--extensions-dir', join(this.scratch, 'extensions'),
      '--enable-proposed-api', extensionId,
      '--disable-telemetry', '--disable-update-check', '--disable-proxy', '--disable-workspace-trust',
    ], { ...env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: join(this.scratch, 'data') });
  }

  /**
   * @param {Page} page
   * @param {string} url
   * @param {string} folder
   * @param {string} path
   */
  async open(page, url, folder, path) {
    if (page.url().startsWith(url)) {
      await this.#command(page, 'File: Save All Files');
      await this.#command(page, 'View: Close All Editors');
    } else {
      await page.goto(`${url}/?folder=${encodeURIComponent(folder)}`);
    }

    // On the first launch the extension's deprecation page covers the notebook, which is then opened again.
    await until('the kernel to be chosen', async () => {
      await this.#clickInExplorer(page, path);
      await pause(4000);
      return page.$eval('.kernel-label', label => label.textContent?.includes('.NET Interactive')).catch(() => false);
    }, 120);
    await pause(3000);
    await this.#clickInExplorer(page, path);
    await pause(2000);
  }

  /** @param {Page} page */
  runAll(page) {
    return this.#command(page, 'Notebook: Run All');
  }

  /** @param {Page} page */
  stop(page) {
    return page.click('.notebook-toolbar-left .codicon-notebook-stop');
  }

  /** @param {Page} page */
  save(page) {
    return this.#command(page, 'File: Save');
  }

  /**
   * Scrolls by a number of screens, and says whether the notebook moved.
   * @param {Page} page
   * @param {number} screens
   */
  async scroll(page, screens) {
    const place = () =>
      page.$eval('.cell-list-container .monaco-list-rows', rows => rows.getAttribute('style')?.match(/top:[^;]*/)?.[0]);
    const before = await place();

    // Each turn of the wheel moves the list 50 pixels, however far the wheel went.
    await page.mouse.move(1260, 600);
    for (let turn = 0; turn < 22 * Math.abs(screens); turn++) await page.mouse.wheel({ deltaY: 120 * Math.sign(screens) });
    await pause(500);
    return await place() !== before;
  }

  /**
   * @param {Page} page
   * @param {string} path
   */
  async #clickInExplorer(page, path) {
    for (const name of path.split('/')) {
      const row = await page.waitForSelector(`.explorer-folders-view .monaco-list-row[aria-label="${name}"]`);
      if (await row?.evaluate(row => row.ariaExpanded) !== 'true') await row?.click();
    }
  }

  /**
   * Runs a command from the palette.
   * @param {Page} page
   * @param {string} title
   */
  async #command(page, title) {
    await page.click('.command-center-center');
    await page.waitForSelector('.quick-input-box input', { visible: true });
    await page.keyboard.type(`>${title}`);
    await pause(500);
    const offer = await page.waitForSelector(`.quick-input-list :is([aria-label="${title}"], [aria-label^="${title},"])`);
    await offer?.click();
  }
}
