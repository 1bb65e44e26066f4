// What the test files share.
import { after } from "node:test";
import { serveFiles } from "./hosts.js";
import { launch, Visit } from "./visit.js";

export const useCase = "The paper's use case, 769 sites";

/** Criteria that keep every engine busy on the use case for far longer than any test waits. */
export const endless = "-lex[-leximax[-conn[length,1],-conn[length,2-],-pserv[300]],cost_pserv,sum_bandw]";

export const browser = await launch();
export const host = await serveFiles();
after(() => (host.close(), browser.close()));

/**
 * Opens the page in a fresh profile, which must meet no trouble by the end of the test.
 * @param {import("node:test").TestContext} t
 * @param {string} [url]
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function freshVisit(t, url = host.url, options = {}) {
  const visit = await Visit.fresh(browser, url, options);
  t.after(() => visit.close());
  return visit;
}
