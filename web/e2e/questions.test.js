import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { runInFirefox } from "./firefox.js";
import { needsShared, pslp, shared } from "./hosts.js";
import { browser, host } from "./suite.js";
import { onPath, Visit } from "./visit.js";

const file = path.join(shared, "tables/estate.csv");
const flags = ["--product", "configmgr", "--window", "8h", "--package", "1.5GB", "--price", "€5,200", "--yearly", "1800"];
const command = (...more) => pslp(["solve", file, ...flags, ...more]);
const plan = (...more) => JSON.parse(command("--format", "json", ...more));
const euros = (amount) => `€${amount.toLocaleString("en-US", { minimumFractionDigits: Math.round(amount * 100) % 100 ? 2 : 0, maximumFractionDigits: 2 })}`;
const flat = (text) => text.replace(/\s+/g, " ").trim();
const literally = (text) => new RegExp(flat(text).replace(/[.*+?^${}()|[\]\\]/g, "\\$&"));

test("the architect's questions, with the command's figures", needsShared, async (t) => {
  const visit = await Visit.fresh(browser, host.url, {}, true);
  t.after(() => visit.close());
  const { page } = visit;
  const [best, told, decision] = [plan("--baselines", "100"), flat(command()), page.locator("#decision")];
  await visit.pasteAnywhere(readFileSync(file, "utf8"));
  await visit.enter("Price", "€5,200");
  await visit.enter("A year", "1,800");
  await visit.shows(decision, /Installed today 60 /);

  // To pick from a list takes two clicks.
  await page.evaluate(() => {
    document.addEventListener("click", ({ isTrusted }) => (window.clicks += isTrusted));
    document.addEventListener("change", ({ target }) => (window.clicks += target.localName === "select" ? 2 : 0));
  });
  const ask = (question, answer) => t.test(question, async () => {
    await page.evaluate("window.clicks = 0");
    await answer();
    assert.ok((await page.evaluate("window.clicks")) <= 3);
  });
  const sentence = async (pattern) => {
    const text = flat(await decision.locator("li, .headline").filter({ hasText: pattern }).innerText());
    assert.ok(told.includes(text), `the command does not say: ${text}`);
  };

  await ask("where do the servers go, and what do they cost?", async () => {
    await visit.says(/^Optimal\. The cheapest plan under these assumptions/);
    await sentence(/retire \d+/);
    const { once, yearly, total } = best.costs;
    await visit.shows(decision, literally(`This plan ${best.summary.pservers} ${euros(once)} ${euros(yearly)} ${euros(total)}`));
    await visit.shows(decision, literally(`${euros(best.baselines[0].summary.cost)} ${best.baselines[0].late.length} sites late`));
    assert.doesNotMatch(await page.locator("main").innerText(), /facility|stage|connections|distance|tree search|Pulse2|proven$|-lex/im);
    await page.locator("#overview .keep").first().waitFor();
    const { y, height } = await page.locator("#overview").boundingBox();
    assert.ok(y + height <= 900 && (await page.evaluate("scrollY")) === 0, `the overview ends at ${y + height}`);
    await visit.checkAccess();
  });

  await ask("what about the people at home?", () => sentence(/8,014 clients at home/));

  await ask("when must I send the package out?", () => sentence(new RegExp(`^Send .* ${best.delivery.threads} transfers`)));

  await ask("can everyone get the patches overnight?", async () => {
    await sentence(new RegExp(`${best.delivery.last} finishes last`));
    await visit.tab("Cost and window");
    await visit.shows(page.locator("#saving"), literally(`saves ${euros(best.summary.cost - plan("--stretch", "9h").summary.cost)}.`));
  });

  await ask("what if a server dies?", async () => {
    await visit.tab("Failures");
    const { facility, moves: [move] } = best.failures.find(({ moves }) => moves.length === 1);
    await visit.pick("Fail the distribution point at", facility);
    await visit.shows(page.locator("#failure"), literally(`${move.clients.toLocaleString("en-US")} clients can move to ${move.to}. Then`));
    await visit.shows(page.locator("#failover"), literally(euros(plan("--failover").summary.cost)));
  });

  await ask("which of my servers can go?", async () => {
    await visit.tab("Sites");
    await page.getByRole("button", { name: /^Retire/ }).click();
    const names = async () => (await page.locator(".site-table tbody th").allInnerTexts()).map(flat);
    const listed = await names();
    await visit.button("Next sites").click();
    const retiring = best.sites.filter(({ action }) => action === "retire" || action === "change").map(({ facility }) => facility);
    assert.deepEqual([...listed, ...await names()].sort(), retiring.sort());
    await visit.checkAccess();
  });

  await ask("a server there, a faster line, or the cloud?", async () => {
    await page.locator("#overview .tile", { hasText: "EU-Br03:" }).click();
    await visit.shows(page.locator("#choices"), /faster line/);
    const why = flat(command("--why", "EU-Br03"));
    for (const text of await page.locator("#why, #choices p").allInnerTexts()) assert.match(why, literally(text));
    await visit.checkAccess();
    await visit.button("Close the details").click();
  });

  await ask("what do I set in Configuration Manager?", async () => {
    assert.equal(String((await visit.download("Script for Configuration Manager")).buffer), command("--format", "configmgr"));
  });

  await ask("what do I give my manager?", async () => {
    const figures = (html) => html.slice(html.indexOf("<body")).match(/€[\d,.]*\d/g).sort();
    const report = String((await visit.download("Report to print")).buffer);
    assert.ok(figures(report).includes(euros(best.summary.cost)));
    assert.deepEqual(figures(report), figures(command("--format", "html")));
  });

  await t.test("the data centres keep their second server", async () => {
    await page.getByRole("button", { name: /^All 301/ }).click();
    await visit.pick("Kind", "dc");
    await visit.button("Require").click();
    await visit.shows(page.locator(".site-table tbody"), /DC-Frankfurt .*Keep 2.*DC-Ashburn .*Keep 2/);
    await visit.shows(page.getByRole("group", { name: "Last change" }), /at 2 sites\. €[\d,.]+ more/);
  });

  await t.test("without a plan, every site in the way is listed, and one button exempts them", async () => {
    await visit.pick("Kind", "plant");
    await visit.button("Forbid").click();
    await visit.says(/^Infeasible/);
    assert.equal(await page.getByRole("group", { name: "Sites in the way" }).getByRole("rowheader").count(), 20);
    await visit.checkAccess();
    await visit.button("Exempt these 20 sites").click();
    await visit.shows(decision, /17 more, with 8,161 clients, are exempt/);
  });

  await t.test("a point of the curve is taken by key, and costs what it said", async () => {
    await visit.tab("Cost and window");
    await visit.shows(page.getByRole("tabpanel"), /Each point/);
    await page.getByRole("listbox").press("ArrowRight");
    await visit.shows(page.getByRole("group", { name: "Last change" }), /from the curve\. €[\d,.]+ less/);
    const [cost] = /€[\d,.]*\d/.exec(await page.getByRole("listbox").getByRole("option", { selected: true }).textContent());
    await visit.shows(decision.locator("tbody").first(), literally(`${cost} On time`));
    await visit.checkAccess();
  });

  await t.test("no panel is cut off, on any screen", async () => {
    await visit.select("EU-Br03");
    for (const title of ["Packages, years", "Change this site", "How it was read", "For researchers"]) await visit.unfold(title);
    await visit.button("Add a package").click();
    for (const tab of ["Sites", "Cost and window", "Failures", "Runs", "Server types"]) {
      await visit.tab(tab);
      await visit.settled();
      for (const width of [1280, 390, 320]) {
        await page.setViewportSize({ width, height: 800 });
        await visit.checkFit();
      }
    }
    await page.emulateMedia({ colorScheme: "dark" });
    await visit.button("Help").click();
    await visit.checkAccess();
  });
});

const firefox = onPath("firefox-esr", "firefox");

test("the main path in Firefox", { skip: needsShared.skip || !firefox && "there is no Firefox" }, async () => {
  const shown = await runInFirefox(firefox, host.url, async (sites) => {
    const element = (id) => document.getElementById(id);
    const shows = async (id, pattern) => {
      for (const end = Date.now() + 60_000; !pattern.test(element(id)?.textContent); await new Promise((resolve) => setTimeout(resolve, 20))) {
        if (Date.now() > end) throw new Error(`${id} shows ${element(id)?.textContent}`);
      }
    };
    await shows("status", /^Optimal/);
    document.body.dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData: { getData: () => sites } }));
    await shows("network-card", /301 sites/);
    for (const [id, value] of [["setup-price", "€5,200"], ["setup-yearly", "1,800"]]) {
      Object.assign(element(id), { value }).dispatchEvent(new Event("change", { bubbles: true }));
    }
    await shows("overview", /HQ-Munich/);
    element("tab-1").click();
    await shows("saving", /saves €/);
    return element("status").textContent + element("decision").textContent;
  }, readFileSync(file, "utf8"));
  assert.match(shown, /^Optimal/);
  assert.match(shown, literally(euros(plan().summary.cost)));
});
