// Drives the page in Chromium as a user would: by labels, roles and text.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";

/** The milliseconds after which a test gives up waiting. */
const patience = Number(process.env.PSLP_PATIENCE ?? 60_000);

/** @typedef {import("playwright-core").Locator} Locator */

/** Starts the Chromium that CHROMIUM names, or the first on the PATH. */
export function launch() {
  const executablePath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) throw new Error("there is no chromium on the PATH: install it, or name a browser in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** One tab on the page. */
export class Visit {
  /**
   * Opens the page in a fresh profile.
   * @param {import("playwright-core").Browser} browser
   * @param {string} url
   * @param {import("playwright-core").BrowserContextOptions} [options]
   * @param {boolean} [asArchitect] leaves the researcher's controls folded
   */
  static async fresh(browser, url, options, asArchitect = false) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    context.setDefaultTimeout(patience);
    return Object.assign(new Visit(await context.newPage()), { asArchitect }).goto(url);
  }

  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    this.asArchitect = false;
    this.network = page.getByLabel("Network", { exact: true });
    this.criteria = page.getByLabel("Criteria", { exact: true });
    this.status = page.getByRole("status");
    this.result = page.getByRole("region", { name: "Result" });
    /** @type {string[]} What no user should meet: an exception, a dialog, or an error on the console. */
    this.troubles = [];
    page.on("pageerror", (error) => this.troubles.push(String(error)));
    page.on("dialog", (dialog) => (this.troubles.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
    page.on("console", (message) => {
      if (message.type() === "error" && !message.text().startsWith("Failed to load resource")) this.troubles.push(message.text());
    });
  }

  /** @param {string} url */
  async goto(url) {
    await this.page.goto(url);
    await this.arrive();
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.arrive();
  }

  /** Waits for the first answer, and opens what a researcher would. */
  async arrive() {
    await this.settled();
    if (this.asArchitect) return;
    await this.unfold("Examples, goals and engines");
    await this.unfold("The list as text");
  }

  async close() {
    await this.page.context().close();
    assert.deepEqual(this.troubles, []);
  }

  /** @param {string} name */
  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** @param {string} label */
  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  /**
   * Types in a field, and finishes the change.
   * @param {string} label
   * @param {string} text
   */
  async enter(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press("Enter");
  }

  /**
   * @param {string} label
   * @param {string} option
   */
  async pick(label, option) {
    await this.field(label).selectOption({ label: option });
  }

  /**
   * Opens a disclosure, if it is closed.
   * @param {string} title
   */
  async unfold(title) {
    const summary = this.page.locator("summary", { hasText: title }).first();
    if ((await summary.locator("..").getAttribute("open")) === null) await summary.click();
  }

  /** @param {string} name */
  async tab(name) {
    await this.page.getByRole("tab", { name }).click();
  }

  /**
   * Waits for a status, and gives its text.
   * @param {RegExp} pattern
   */
  async says(pattern) {
    await this.shows(this.page.locator("[role=status]"), pattern);
    return this.page.locator("[role=status]").innerText();
  }

  /** Waits until nothing is being loaded, read or solved. */
  settled() {
    return this.says(/^(?!Loading|Reading|Solving…)/);
  }

  /**
   * Waits until an element's text matches. It looks at each frame, where Playwright's own waits grow ever longer.
   * @param {Locator} locator
   * @param {RegExp} pattern
   */
  async shows(locator, pattern) {
    const read = async () => ((await locator.textContent()) ?? "").replace(/\s+/g, " ").trim();
    let text = await read();
    for (const end = Date.now() + patience; !pattern.test(text) && Date.now() < end; text = await read()) await this.page.waitForTimeout(10);
    assert.match(text, pattern);
  }

  /**
   * Puts a text in the place of the network at one stroke, as a paste does.
   * @param {string} text
   */
  async paste(text) {
    await this.network.evaluate((area, value) => {
      /** @type {HTMLTextAreaElement} */ (area).value = value;
      area.dispatchEvent(new InputEvent("input", { bubbles: true, inputType: "insertFromPaste" }));
    }, text);
  }

  /**
   * Pastes a list anywhere on the page, and waits for its answer.
   * @param {string} text
   */
  async pasteAnywhere(text) {
    await this.page.evaluate((list) => {
      /** @type {HTMLElement} */ (document.activeElement).blur();
      document.body.dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData: { getData: () => list } }));
    }, text);
    return this.settled();
  }

  /**
   * Opens a file, and waits until it has been read.
   * @param {string | {name: string, mimeType: string, buffer: Buffer}} file
   */
  async open(file) {
    await this.page.locator("input[type=file]").setInputFiles(file);
    await this.arrive();
    return this.settled();
  }

  /** @param {string} label */
  async example(label) {
    await this.pick("Example", label);
    await this.settled();
  }

  /**
   * Solves to a proof, and gives the value of each level.
   * @param {string} [criteria]
   */
  async solve(criteria) {
    if (criteria) await this.criteria.fill(criteria);
    await this.page.locator("#solve").click();
    return this.optimum();
  }

  /** Waits for the run under way, which must end in a proof, and gives the value of each level. */
  async optimum() {
    assert.match(await this.says(/^(?!Loading|Reading|Solving)/), /^Optimal/);
    return this.levels();
  }

  levels() {
    return this.page.locator("#levels data").evaluateAll((values) => values.map((value) => Number(value.getAttribute("value"))));
  }

  /**
   * Selects a site on the tree.
   * @param {string} name
   */
  async select(name) {
    await this.field("Search for a site").fill(name);
    await this.page.getByRole("heading", { name, exact: true }).waitFor();
  }

  /**
   * Downloads an entry of the menu.
   * @param {string} label
   */
  async download(label) {
    await this.button("Download").click();
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.page.getByRole("button", { name: label }).click()]);
    return { name: file.suggestedFilename(), mimeType: "application/octet-stream", buffer: await readFile(await file.path()) };
  }

  /** Fails if the page scrolls sideways, or if anything but a table that scrolls is cut off at its side. */
  async checkFit() {
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20))));
    const cut = await this.page.evaluate(() => [document.documentElement, ...document.querySelectorAll(".card, .site-details, .finding, .many, .account > *")]
      .filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => `${box.localName}#${box.id}.${box.className}`));
    assert.deepEqual(cut, []);
  }

  /** Fails on anything that axe-core finds. */
  async checkAccess() {
    if (!(await this.page.evaluate("'axe' in window"))) await this.page.evaluate(axe.source);
    /** @type {axe.AxeResults} */
    const { violations } = await this.page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
    assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`)), []);
  }
}

/**
 * Finds the first of some programs.
 * @param {string[]} names
 */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}
