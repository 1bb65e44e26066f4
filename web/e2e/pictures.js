// Draws the pictures of the README and of docs/walkthrough.md. Usage: pictures.js FOLDER
import { readFile } from "node:fs/promises";
import path from "node:path";
import { serveFiles, shared } from "./hosts.js";
import { launch, Visit } from "./visit.js";

const [folder] = process.argv.slice(2);
const host = await serveFiles();
const browser = await launch();

/**
 * Saves the smallest part of the page that holds all the elements, or without any, the first screen.
 * @param {Visit} visit
 * @param {string} name
 * @param {string[]} selectors
 */
async function picture({ page }, name, ...selectors) {
  await page.mouse.move(0, 0);
  const clip = await page.evaluate(async (all) => {
    /** @type {HTMLElement} */ (document.activeElement).blur();
    scrollTo(0, 0);
    await new Promise((resolve) => setTimeout(resolve, 400));
    const frames = all.map((selector) => /** @type {Element} */ (document.querySelector(selector)).getBoundingClientRect());
    const margin = 8;
    const x = Math.max(0, Math.min(...frames.map(({ left }) => left)) - margin);
    const y = Math.max(0, Math.min(...frames.map(({ top }) => top)) - margin);
    const [right, bottom] = [Math.max(...frames.map((frame) => frame.right)), Math.max(...frames.map((frame) => frame.bottom))];
    return { x, y, width: right + margin - x, height: bottom + margin - y };
  }, selectors);
  await page.screenshot({ path: path.join(folder, `${name}.png`), ...(selectors.length > 0 && { fullPage: true, clip }) });
}

/** @param {Visit} visit */
async function walkthrough(visit) {
  const { page } = visit;
  await visit.pasteAnywhere(await readFile(path.join(shared, "tables/estate.csv"), "utf8"));
  await visit.enter("Price", "€5,200");
  await visit.enter("A year", "1,800");
  await visit.unfold("Packages, years");
  await visit.enter("Years", "3");
  await visit.optimum();
  await visit.reload();
  await visit.shows(page.locator("#decision"), /Rule of thumb/);
  await picture(visit, "plan");

  await visit.select("EU-Br03");
  await visit.shows(page.locator("#choices"), /faster line/);
  await picture(visit, "site", ".explorer");
  await visit.field("Search for a site").fill("");
  await visit.button("Close the details").click();

  await visit.tab("Cost and window");
  await visit.shows(page.getByRole("tabpanel"), /Each point/);
  await picture(visit, "curve", "#tabs", "#tab-panel");

  await visit.tab("Failures");
  await visit.pick("Fail the distribution point at", "EU-Plant1");
  await visit.shows(page.locator("#failover"), /€/);
  await picture(visit, "failure", "#tabs", "#failover");

  await visit.tab("Sites");
  await visit.pick("Kind", "dc");
  await picture(visit, "sites", "#tabs", ".site-table");

  const sites = "Site,Parent,CIR (Mbps),Port speed (Mbps),Clients\nFrankfurt,,,,820\nParis,Frankfurt,200,1000,460\n";
  await visit.open({ name: "sites.csv", mimeType: "text/csv", buffer: Buffer.from(sites) });
  await page.locator(".question").waitFor();
  await picture(visit, "question", "#network-card .card-head", ".question");
}

try {
  const visit = await Visit.fresh(browser, host.url, {}, true);
  await walkthrough(visit);
  await visit.close();
} finally {
  await browser.close();
  host.close();
}
