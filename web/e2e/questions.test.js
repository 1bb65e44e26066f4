import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { runInFirefox } from "./firefox.js";
import { pslp } from "./hosts.js";
import { browser, host } from "./suite.js";
import { onPath, Visit } from "./visit.js";

const file = path.join(process.env.PSLP_SHARED ?? "../shared", "tables/offices-400.tsv");
const skip = !existsSync(file) && "the reference material is absent";
const flags = ["--product", "configmgr", "--package-size", "2GB", "--link-share", "50", "--price", "€5,200"];
const command = (...more) => pslp(["solve", file, ...flags, ...more]);
const plan = (...more) => JSON.parse(command("--format", "json", ...more));
const euros = (amount) => `€${amount.toLocaleString("en-US")}`;

async function architect(t) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const visit = new Visit(await context.newPage());
  t.after(() => visit.close());
  visit.asArchitect = true;
  await visit.goto(host.url);
  await visit.page.evaluate((text) => {
    const event = new Event("paste", { bubbles: true, cancelable: true });
    event.clipboardData = { getData: () => text };
    document.body.dispatchEvent(event);
  }, readFileSync(file, "utf8"));
  await visit.shows(visit.page.locator("#network-card"), /400 sites/);
  await visit.enter("Price of one", "€5,200");
  await visit.optimum();
  return visit;
}

test("the architect's six questions, with the command's figures", { skip }, async (t) => {
  const visit = await architect(t);
  const { page } = visit;
  const [best, decision] = [plan("--within", "8h"), page.locator("#decision")];

  await t.test("where the servers go, and what they cost, is on the first screen", async () => {
    const [, sentence, timing] = command("--within", "8h").split("\n");
    await visit.shows(decision, /Installed today: 35 distribution points.*above 100 clients/);
    assert.ok((await decision.innerText()).replace(/\s+/g, " ").startsWith(`${sentence} ${timing}`));
    assert.doesNotMatch(await page.locator("main").innerText(), /facility|stage \d|connections|-lex/i);
    await page.locator("#overview .install").first().waitFor();
    const { y, height } = await page.locator("#overview").boundingBox();
    assert.ok(y + height <= 900, `the overview ends at ${y + height}`);
    await visit.checkAccess();
  });

  await t.test("what one more hour saves", async () => {
    await visit.tab("Cost and time");
    await visit.shows(page.locator("#saving"), new RegExp(`saves ${euros(best.summary.cost - plan("--within", "9h").summary.cost)}`));
    await visit.checkAccess();
  });

  await t.test("what if a server dies", async () => {
    await visit.tab("Failures");
    const failure = best.failures.find(({ moves }) => moves.length === 1);
    await visit.pick("Fail the distribution point at", failure.facility);
    await visit.shows(page.locator("#failure"), new RegExp(`${failure.moves[0].clients.toLocaleString("en-US")} clients? can move to ${failure.moves[0].to}`));
    await visit.shows(page.locator("#failover"), new RegExp(euros(plan("--within", "8h", "--failover-cost").failover.summary.cost)));
    await visit.checkAccess();
  });

  await t.test("which servers can go", async () => {
    await visit.tab("Sites");
    await page.getByRole("button", { name: /^Retire/ }).click();
    const retired = best.sites.filter(({ action }) => action === "retire").map(({ facility }) => facility);
    assert.deepEqual((await page.locator(".site-table tbody th").allInnerTexts()).map((name) => name.trim()).sort(), retired.sort());
  });

  await t.test("what to give a manager", async () => {
    const report = String((await visit.download("Report to print")).buffer);
    const theirs = command("--within", "8h", "--format", "html");
    const part = (html, from, to) => html.slice(html.indexOf(from), html.indexOf(to));
    assert.match(part(report, "The request", "The assumptions"), /2 GB.*8 h.*Install.*€.*With failover.*With one more hour/s);
    assert.equal(part(report, "The request", "The assumptions"), part(theirs, "The request", "The assumptions"));
  });

  await t.test("the slider and the field give the same plan, and an impossible deadline gets a button", async () => {
    await visit.field("Deadline").press("ArrowRight");
    const levels = await visit.optimum();
    await visit.enter("Within", "1 hour");
    await visit.says(/^Infeasible/);
    await page.getByRole("button", { name: /^Allow / }).click();
    await visit.optimum();
    await visit.enter("Within", "9");
    assert.deepEqual(await visit.optimum(), levels);
  });

  await t.test("a click on the overview opens a region, and the help is at hand", async () => {
    await page.locator("#overview .tile[data-site]").nth(30).click();
    await page.getByRole("treeitem", { selected: true }).waitFor();
    await visit.button("Help").click();
    await visit.shows(page.getByRole("region", { name: "Help" }), /Safari/);
    await visit.checkAccess();
  });
});

const executablePath = onPath("firefox-esr", "firefox");

test("the main path in Firefox", { skip: skip || !executablePath && "there is no Firefox" }, async () => {
  const shown = await runInFirefox(executablePath, host.url, async (sites) => {
    const element = (id) => document.getElementById(id);
    const shows = async (id, pattern) => {
      for (const end = Date.now() + 60_000; !pattern.test(element(id)?.textContent); await new Promise((resolve) => setTimeout(resolve, 20))) {
        if (Date.now() > end) throw new Error(`${id} shows ${element(id)?.textContent}`);
      }
    };
    await shows("status", /^Optimal/);
    document.body.dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData: { getData: () => sites } }));
    await shows("network-card", /400 sites/);
    element("setup-price").value = "€5,200";
    element("setup-price").dispatchEvent(new Event("change", { bubbles: true }));
    await shows("decision", /cost of €/);
    await shows("overview", /Ulm Sales Office/);
    element("tab-1").click();
    await shows("saving", /saves €/);
    return element("status").textContent + element("decision").textContent;
  }, readFileSync(file, "utf8"));
  assert.match(shown, new RegExp(`^Optimal.*${euros(plan("--within", "8h").summary.cost)}`));
});
