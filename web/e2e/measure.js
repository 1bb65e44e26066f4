// Measures the page for the benchmark's section browser, and prints JSON.
// Usage: measure.js download | blocking FILE | packages FILE | exports FILE… | solve FILE REPEATS CRITERIA…
import { serveFiles } from "./hosts.js";
import { launch, Visit } from "./visit.js";

/** @typedef {{name: string, ph: string, pid: number, tid: number, dur?: number, tdur?: number, args: {name?: string}}} TraceEvent */

const [what, file, repeats, ...criteriaList] = process.argv.slice(2);
const host = await serveFiles();
const browser = await launch();

/**
 * All that a first visit fetches to solve. The workbook's module follows in the background, for work offline.
 * @param {Visit} visit
 */
async function download(visit) {
  await visit.solve();
  await visit.page.evaluate(() => navigator.serviceWorker.ready.then(() => null));
  return host.sent.filter(({ path }) => !path.includes("xlsx")).reduce((sum, { bytes }) => sum + bytes, 0);
}

/**
 * The longest task on the page's thread, in seconds, during an action and all that follows from it.
 * @param {Visit} visit
 * @param {() => Promise<unknown>} act
 */
async function longestTask({ page }, act) {
  await page.waitForTimeout(700);
  await browser.startTracing(page, { categories: ["toplevel"] });
  await act();
  await page.waitForTimeout(1500);
  /** @type {TraceEvent[]} */
  const events = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const threads = events.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = events.filter((event) => event.ph === "X" && threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid));
  /** @param {"dur" | "tdur"} field */
  const longest = (field) => tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1e6;
  return { seconds: longest("dur"), cpuSeconds: longest("tdur") };
}

/** @param {Visit} visit */
async function blocking(visit) {
  const { page } = visit;
  const tree = page.locator("#tree-viewport");
  /** @param {string[]} keys */
  async function press(...keys) {
    for (const key of keys) {
      await page.keyboard.press(key);
      await page.waitForTimeout(60);
    }
  }
  /** @param {number} turn */
  async function wheel(turn) {
    for (let notch = 0; notch < 25; notch++) {
      await page.mouse.wheel(0, turn);
      await page.waitForTimeout(30);
    }
  }
  /** @type {[string, string, () => Promise<unknown>][]} */
  const actions = [
    ["pan by dragging", "#tree-viewport", async () => {
      await page.mouse.move(1300, 800);
      await page.mouse.down();
      await page.mouse.move(900, 100, { steps: 25 });
      await page.mouse.up();
    }],
    ["pan by the wheel", "#tree-viewport", () => page.mouse.move(900, 600).then(() => wheel(900))],
    ["zoom out and in", "#tree-viewport", async () => {
      await page.keyboard.down("Control");
      await wheel(100);
      await wheel(-100);
      await page.keyboard.up("Control");
    }],
    ["fit the whole tree", "#tree-viewport", () => press("0", "+", "+", "-")],
    ["keys in the tree", "#tree-viewport", () => press("Home", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowRight", "End", "PageUp")],
    ["keys in the search", "#tree-find", () => press("1", "2", "3", "Enter", "Backspace")],
    ["keys in the table's filter", "#filter-least", () => press("5", "0", "Backspace", "Backspace")],
    ["change a site's clients, and solve again", "#edit-site-clients-0", () => press("End", "0", "Enter")],
    ["keys in Criteria", "#criteria", () => press("End", "x", "Backspace")],
    ["keys in Network", "#network", () => press("Control+Home", " ", " ", "Backspace")],
  ];
  await visit.open(file);
  await visit.solve("-lex[-pserv]");
  await visit.button("Tree").click();
  await visit.button("Unfold all").click();
  await tree.scrollIntoViewIfNeeded();
  const rows = [];
  for (const [action, control, act] of actions) {
    if (control.startsWith("#edit")) await visit.unfold("Change this site");
    await page.locator(control).focus();
    rows.push({ action, ...(await longestTask(visit, act)) });
    if (/^Changed/.test(await visit.settled())) await visit.solve();
  }
  return rows;
}

/**
 * The plan of each run of each criteria, after a first that warms the solver up.
 * @param {Visit} visit
 */
async function solve(visit) {
  await visit.open(file);
  const plans = [];
  for (const criteria of criteriaList) {
    const runs = [];
    await visit.solve(criteria);
    for (let run = 0; run < Number(repeats); run++) {
      // Nothing polls the page meanwhile, since that would take a core from the solve.
      await visit.page.evaluate(async () => {
        const status = /** @type {Element} */ (document.getElementById("part-status"));
        await new Promise((resolve) => setTimeout(resolve, 700));
        document.getElementById("solve")?.click();
        await new Promise((resolve) => new MutationObserver(() => /Optimal/.test(status.textContent ?? "") && resolve(null))
          .observe(status, { subtree: true, childList: true, characterData: true }));
      });
      const { status, seconds, levels } = JSON.parse(String((await visit.download("Plan in full")).buffer));
      runs.push({ status, seconds, levels });
    }
    plans.push(runs);
  }
  return plans;
}

/**
 * Changes the package's size, and times each change from the event until the frame that draws the new overview.
 * @param {Visit} visit
 */
async function packages(visit) {
  await visit.open(file);
  await visit.enter("Price", "€5,200");
  await visit.enter("A year", "1,800");
  await visit.page.waitForTimeout(3000); // about what a user takes to read the first answer
  const changes = [];
  for (const size of ["2 GB", "1 GB", "2.5 GB", "800 MB", "1.2 GB"]) {
    let took = 0;
    const longest = await longestTask(visit, async () => {
      took = await visit.field("Package").evaluate((/** @type {HTMLInputElement} */ field, value) => new Promise((resolve) => {
        const [overview, start] = [/** @type {Element} */ (document.getElementById("overview")), performance.now()];
        new MutationObserver(() => overview.querySelector(".keys") && requestAnimationFrame(() => resolve((performance.now() - start) / 1000)))
          .observe(overview, { childList: true });
        field.value = value;
        field.dispatchEvent(new Event("change", { bubbles: true }));
      }), size);
    });
    await visit.optimum();
    changes.push({ size, solve: JSON.parse(String((await visit.download("Plan in full")).buffer)).seconds, took, ...longest });
  }
  return changes;
}

/**
 * Opens a company's exports, and chooses their root.
 * @param {Visit} visit
 */
async function exports(visit) {
  let took = 0;
  const longest = await longestTask(visit, async () => {
    await visit.page.locator("input[type=file]").setInputFiles(process.argv.slice(3));
    await visit.field("Root site").waitFor();
    const start = performance.now();
    await visit.enter("Root site", "Site-0");
    await visit.shows(visit.page.locator(".counts"), /100,000 clients/);
    took = (performance.now() - start) / 1000;
  });
  return { took, ...longest };
}

try {
  const measure = { download, blocking, solve, packages, exports }[what];
  if (!measure) throw new Error(`there is no measure named ${what}`);
  const visit = await Visit.fresh(browser, host.url, {}, what === "packages");
  console.log(JSON.stringify(await measure(visit)));
  await visit.close();
} finally {
  await browser.close();
  host.close();
}
