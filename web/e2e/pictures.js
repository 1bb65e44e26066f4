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
  await visit.enter("Price of one", "€5,200");
  await visit.optimum();
  await visit.shows(page.locator("#decision"), /above 100 clients/);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: path.join(folder, "plan.png") });

  await visit.tab("Cost and time");
  await visit.shows(page.locator("#saving"), /saves/);
  await page.waitForTimeout(2000);
  await picture(visit, "curve", "#tabs", "#tab-panel");

  await visit.tab("Failures");
  await visit.pick("Fail the distribution point at", "Lisbon");
  await visit.shows(page.locator("#failover"), /€/);
  await picture(visit, "failure", "#tabs", "#failover");

  await visit.tab("Sites");
  await picture(visit, "sites", "#tabs", ".site-table tbody tr:nth-child(8)");

  const sites = "Site,Parent,CIR (Mbps),Port speed (Mbps),Clients\nFrankfurt,,,,820\nParis,Frankfurt,200,1000,460\n";
  await visit.open({ name: "sites.csv", mimeType: "text/csv", buffer: Buffer.from(sites) });
  await page.locator(".question").waitFor();
  await picture(visit, "question", "#network-card .card-head", ".question");
}

try {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const visit = new Visit(await context.newPage());
  visit.asArchitect = true;
  await walkthrough(await visit.goto(host.url));
  await visit.close();
} finally {
  await browser.close();
  host.close();
}
