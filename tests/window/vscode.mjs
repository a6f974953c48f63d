// VS Code's window, served by code-server from a scratch profile.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pause, serve, until } from './support.mjs';

/** @typedef {import('puppeteer-core').Page} Page */

export class VsCode {
  /**
   * @param {string} scratch
   * @param {string[]} extensions Their folders, already built.
   * @param {boolean} usesPolyglot Whether cells run in Polyglot Notebooks, and not in the Jupyter extension.
   */
  constructor(scratch, extensions, usesPolyglot) {
    this.scratch = scratch;
    this.usesPolyglot = this.goesOnAfterFailure = usesPolyglot;
    this.profile = join(scratch, 'profile');
    this.setupFlags = ['--vscode-data', this.profile];
    this.extensionIds = extensions.map(extension => this.#install(extension));

    // Polyglot's own source of packages is on the network, so it is given an empty one.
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
    const id = `${manifest.publisher}.${manifest.name}`;
    const installed = join(this.scratch, 'extensions', `${id}-${manifest.version}`);
    cpSync(extension, installed, { recursive: true, dereference: true });

    // So that each can be tried alone.
    writeFileSync(join(installed, 'package.json'), JSON.stringify({ ...manifest, extensionDependencies: [] }));
    return id;
  }

  /**
   * @param {string} _folder
   * @param {NodeJS.ProcessEnv} env
   */
  start(_folder, env) {
    return serve('code-server', port => [
      '--bind-addr', `127.0.0.1:${port}`, '--auth', 'none', '--config', join(this.scratch, 'code-server.yaml'),
      '--user-data-dir', this.profile, '--extensions-dir', join(this.scratch, 'extensions'),
      ...this.extensionIds.flatMap(id => ['--enable-proposed-api', id]),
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

    // On the first launch Polyglot's deprecation page covers the notebook, which is then opened again.
    await until('the notebook to open', async () => {
      await this.#clickInExplorer(page, path);
      await pause(3000);
      return (this.usesPolyglot ? /\.NET Interactive/ : /\.NET \(C#\)|Select Kernel/).test(await this.#kernel(page));
    });
    await page.click('.auxiliarybar .codicon-auxiliarybar-close').catch(() => undefined);
    await this.#clickInExplorer(page, path);
    await pause(2000);
  }

  /** @param {Page} page */
  async runAll(page) {
    const asksForKernel = /Select Kernel/.test(await this.#kernel(page));
    await this.#command(page, 'Notebook: Run All');
    if (!asksForKernel) return;

    // What the manual tells a reader to choose. Once it has been chosen, the first list offers it too.
    await until('the kernel to be chosen', async () => {
      await pause(1000);
      const offer = label => page.$(`.quick-input-list .monaco-list-row[aria-label*="${label}"]`);
      await (await offer('.NET (C#)') ?? await offer('Jupyter Kernel'))?.click().catch(() => undefined);
      return /\.NET/.test(await this.#kernel(page));
    }, 60);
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
    const place = () => page.$$eval('.cell-list-container .monaco-list-rows',
      lists => lists.map(rows => rows.getAttribute('style')?.match(/top:[^;]*/)?.[0]).join());
    const before = await place();

    // Each turn of the wheel moves the list 50 pixels, however far the wheel went.
    await page.mouse.move(1260, 600);
    for (let turn = 0; turn < 22 * Math.abs(screens); turn++) await page.mouse.wheel({ deltaY: 120 * Math.sign(screens) });
    await pause(500);
    return await place() !== before;
  }

  /** @param {Page} page */
  #kernel(page) {
    return page.$eval('.kernel-label', label => label.textContent ?? '').catch(() => '');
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
    // A notebook that is still opening takes the focus, which closes the palette.
    await until(title, async () => {
      await page.click('.part.titlebar');
      await pause(500);
      const input = await page.waitForSelector('.quick-input-box input', { visible: true, timeout: 2000 })
        .catch(() => null);
      await input?.type(`>${title}`);
      await pause(500);
      const offer = `.quick-input-list :is([aria-label="${title}"], [aria-label^="${title},"])`;
      return page.click(offer).then(() => true, () => page.keyboard.press('Escape'));
    });
  }
}
