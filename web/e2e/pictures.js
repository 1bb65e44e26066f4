// Draws the pictures of the README and of docs/walkthrough.md. Usage: pictures.js FOLDER
import path from "node:path";
import { serveFiles } from "./hosts.js";
import { launch, Visit } from "./visit.js";

const [folder] = process.argv.slice(2);
const host = await serveFiles();
const browser = await launch();

/**
 * Saves the smallest part of the page that holds all the elements.
 * @param {Visit} visit
 * @param {string} name
 * @param {string[]} selectors
 */
async function picture({ page }, name, ...selectors) {
  await page.mouse.move(0, 0);
  const clip = await page.evaluate(async (all) => {
    /** @type {HTMLElement} */ (document.activeElement).blur();
    scrollTo(0, 0);
    await new Promise((resolve) => setTimeout(resolve, 200));
    const frames = all.map((selector) => /** @type {Element} */ (document.querySelector(selector)).getBoundingClientRect());
    const margin = 8;
    const x = Math.max(0, Math.min(...frames.map(({ left }) => left)) - margin);
    const y = Math.max(0, Math.min(...frames.map(({ top }) => top)) - margin);
    const [right, bottom] = [Math.max(...frames.map((frame) => frame.right)), Math.max(...frames.map((frame) => frame.bottom))];
    return { x, y, width: right + margin - x, height: bottom + margin - y };
  }, selectors);
  await page.screenshot({ path: path.join(folder, `${name}.png`), fullPage: true, clip });
}

/** @param {Visit} visit */
async function walkthrough(visit) {
  const { page } = visit;
  const table = await visit.network.inputValue();
  await visit.network.fill(table.replaceAll(" Mbps", ""));
  await visit.settled();
  await picture(visit, "question", "#network-card");
  await visit.pick("Unit of bare speeds", "Mbit/s");
  await visit.solve();
  await picture(visit, "plan", "#status", ".explorer");

  await visit.unfold("Build your own goal");
  await picture(visit, "goals", "#goal-card");

  await visit.select("Kraków");
  await visit.button("Forbid a server here").click();
  await visit.optimum();
  await picture(visit, "forbid", "#slot-change", ".explorer-body");
  await visit.button("Undo").click();
  await visit.optimum();
  await visit.button("Close the details").click();

  await visit.tab("What if");
  await visit.enter("Deliver within (hours)", "8");
  await visit.optimum();
  await page.locator(".outlook").waitFor();
  await picture(visit, "what-if", "#tabs", "#tab-panel");

  await visit.tab("Runs");
  await visit.enter("Name of run 1", "Cheapest");
  await visit.enter("Name of run 3", "Overnight");
  await visit.button("Delete: Run 2").click();
  await visit.button("Back to today").click();
  await visit.optimum();
  await page.locator("#side-by-side").waitFor();
  await page.locator(".baselines").waitFor();
  await picture(visit, "runs", "#tabs", "#tab-panel");

  await visit.tab("Trade-off");
  await visit.button("Draw the curve").click();
  await visit.shows(page.locator(".front-state"), /Complete/);
  await page.locator("#point-8").click();
  await picture(visit, "trade-off", "#tabs", "#tab-panel");
}

/** @param {Visit} visit */
async function useCase(visit) {
  await visit.example("The paper's use case, 769 sites");
  await visit.solve("-lex[cost_pserv,sum_bandw]");
  await visit.solve(); // by now the browser has compiled the solver
  await visit.page.mouse.move(0, 0);
  await visit.page.screenshot({ path: path.join(folder, "use-case.png") });
}

try {
  for (const draw of [useCase, walkthrough]) {
    const visit = await Visit.fresh(browser, host.url, { viewport: { width: 1440, height: 1200 } });
    await draw(visit);
    await visit.close();
  }
} finally {
  await browser.close();
  host.close();
}
