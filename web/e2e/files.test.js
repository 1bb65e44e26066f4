// Files in and out, as far as that needs a browser. The readers and writers are tested in Go.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { pslp } from "./hosts.js";
import { freshVisit } from "./suite.js";

const file = (name, buffer) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
const sites = "Site;Parent;Speed;Clients;Next year\nZürich;;;10;700\nShop;Zürich;20;5;20\n";

const drop = (visit, files) => visit.page.evaluate((all) => {
  for (const [name, text] of Object.entries(all)) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }
}, files);

test("files in and out", async (t) => {
  const visit = await freshVisit(t);
  const { page } = visit;
  const card = page.locator("#network-card");

  await t.test("a message leads to its row, and a question to its control", async () => {
    assert.match(await visit.open(file("sites.txt.gz", gzipSync(Buffer.from(`\ufeff${sites}`, "utf16le")))), /^Error in the network/);
    await visit.checkAccess();
    await visit.button("Go to row 3").click();
    assert.equal(await visit.network.evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd)), "Shop;Zürich;20;5;20");
    await visit.pick("Unit of bare speeds", "Mbit/s");
    await visit.shows(card, /2 sites, 15 clients/);
    await visit.unfold("How it was read");
    await visit.pick("Column D", "Not used");
    await visit.pick("Column E", "Clients");
    await visit.shows(card, /2 sites, 720 clients/);
  });

  await t.test("the menu takes arrow keys, and the command that it copies gives the same file", async () => {
    await visit.optimum();
    await visit.button("Download").press("ArrowUp");
    await page.keyboard.press("Enter");
    const [, , , ...flags] = (await visit.field("Command").inputValue()).match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
    for (const key of ["ArrowDown", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    assert.match(await page.locator(":focus").innerText(), /^What to install where/);
    await page.keyboard.press("Escape");
    const { name, buffer } = await visit.download("What to install where");
    assert.equal(name, "sites-plan.csv");
    assert.equal(String(buffer), pslp(["solve", "-", ...flags, "--format", "csv"], sites));
  });

  await t.test("a workbook is written, and read back", async () => {
    const levels = await visit.levels();
    await visit.open(await visit.download("Sites as a workbook"));
    assert.deepEqual(await visit.optimum(), levels);
    assert.match(await visit.network.inputValue(), /Zürich/);
    assert.match(await visit.open(file("cut.xlsx", "PK\x03\x04\0\0 and no more")), /^Error in the network/);
  });

  await t.test("exports that are dropped in quick succession are joined, and none is stored", async () => {
    const review = page.getByRole("region", { name: "Import" });
    await drop(visit, {
      "devices.csv": "Name,ADSiteName,IPAddresses\nPC1,HQ,10.0.0.1\nPC2,Lab,10.1.0.1\nSTRAY,,10.9.0.1\n",
      "links.csv": "Name,Cost,SitesIncluded\nHQ-Lab,100,HQ;Lab\n",
    });
    await visit.shows(review, /links.csv.*Choose the site that packages start from/);
    await visit.pick("Root site", "HQ");
    await visit.shows(visit.result, /1 device has no site/);
    await visit.paste("Name,IsPXE,PXEPassword\nPC2,True,hunter2\n");
    await visit.shows(card, /1 equipped today/);
    await visit.unfold("What each file and column gave");
    await visit.checkAccess();
    await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
    assert.doesNotMatch(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, document.querySelector("textarea").value, document.body.innerHTML])), /hunter2/);
    await visit.button("Take away pasted list 1").click();
    await visit.shows(review, /^(?!.*pasted list)/);
  });

  await t.test("a refused download is told on a phone's screen", async () => {
    await visit.example("Figure 2 of the paper");
    await visit.solve("-lex[-pserv,conn[length,2-]]");
    await page.setViewportSize({ width: 390, height: 700 });
    await visit.button("Download").click();
    await page.getByRole("button", { name: "Script for Configuration Manager" }).click();
    const notice = page.locator("#notice-download");
    await visit.shows(notice, /^(?!.*--).*could not be made/);
    const { y, height } = await notice.boundingBox();
    assert.ok(y >= 0 && y + height <= 700, `it is at ${y}`);
    await page.setViewportSize({ width: 1440, height: 900 });
    await visit.criteria.fill("");
  });

  await t.test("a long text is shown in parts, and is still edited and replaced as a whole", async () => {
    await visit.unfold("The list as text");
    const rows = Array.from({ length: 3000 }, (_, i) => `Shop ${i},HQ,10 Mbps,1,${"note ".repeat(32)}`);
    await visit.network.fill(["Site,Parent,Bandwidth,Clients,Notes", "HQ,,,0,", ...rows, ""].join("\n"));
    await visit.shows(card, /3,001 sites, 3,000 clients/);
    await visit.button("Next part").click();
    await visit.network.press("Control+Home");
    await visit.network.pressSequentially("New,HQ,1 Mbps,7\n");
    await visit.shows(card, /3,002 sites, 3,007 clients/);
    await page.context().grantPermissions(["clipboard-read"]);
    await visit.network.press("Control+A");
    await visit.network.press("Control+C");
    assert.equal((await page.evaluate(() => navigator.clipboard.readText())).split("\n").length, 3004);
    await visit.network.fill("Site,Parent,Clients\nHQ,,4\n");
    await visit.shows(card, /[^\d,]1 site, 4 clients/);
    await visit.network.press("Control+A");
    await visit.network.press("Control+V");
    await visit.shows(card, /3,002 sites/);
  });
});
