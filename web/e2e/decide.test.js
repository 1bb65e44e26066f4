import assert from "node:assert/strict";
import { test } from "node:test";
import { freshVisit, host, useCase } from "./suite.js";

test("the paper's two scenarios, with the goal builder alone", async (t) => {
  const visit = await freshVisit(t);
  const { page } = visit;
  const balanceRisks = async () => {
    await visit.pick("Goal 2", "Fewest risky servers");
    await visit.pick("Goal 2", "Balance these evenly:");
  };
  await visit.example(useCase);
  await visit.unfold("Build your own goal");

  await t.test("fewest servers", async () => {
    await visit.button("Remove goal 3").click();
    await visit.button("Remove goal 2").click();
    await visit.pick("Goal 1", "Fewest servers");
    assert.deepEqual(await visit.solve(), [30]);
    await visit.tab("Runs");
    await page.getByLabel(/^Name of run/).first().fill("Fewest");
    await page.keyboard.press("Enter");
    await visit.button("Add a goal").click();
    await visit.pick("Goal 2", "Most spare capacity");
    assert.deepEqual(await visit.solve(), [30, 13_800]);
    await balanceRisks();
    assert.equal(await visit.criteria.inputValue(), "-lex[-pserv,-leximax[bad_pserv]]");
    assert.deepEqual(await visit.solve(), [30, 12, 6, 0]);
    await visit.checkAccess();
    await visit.pick("Goal 2", "Fewest risky servers");
    assert.deepEqual(await visit.solve(), [30, 5, 13, 0]);
  });

  await t.test("least cost", async () => {
    await visit.pick("Goal 1", "Least cost");
    assert.deepEqual(await visit.solve(), [284, 10, 2, 2]);
    await balanceRisks();
    assert.deepEqual(await visit.solve(), [284, 10, 2, 2]);
    await visit.pick("Goal 2", "Most bandwidth for clients");
    assert.deepEqual(await visit.solve(), [284, 20_692_000]);
    await visit.pick("Goal 2", "Servers near their clients");
    assert.deepEqual(await visit.solve(), [284, 35_537]);
    await visit.button("Remove goal 2").click();
    assert.deepEqual(await visit.solve(), [284]);
  });

  await t.test("the builder follows the text", async () => {
    await visit.criteria.fill("-lex[-pserv[reliable,0][slack,5%],dist_pserv]");
    assert.equal(await visit.field("Goal 2").inputValue(), "dist_pserv");
    await visit.shows(page.locator(".goal-options summary").first(), /Behind an unreliable link.*Within 5% of the best/);
  });

  await t.test("two runs are compared, in figures and on the tree", async () => {
    await visit.solve("-lex[cost_pserv]");
    await visit.tab("Runs");
    await visit.button("Compare: Fewest").click();
    await visit.shows(page.getByRole("group", { name: "Side by side" }), /Cost [\d,]+ 284 −\d+, better.*Servers 30 /);
    await visit.shows(page.locator(".comparison"), /Compared with Fewest: the servers differ at \d+ sites/);
    await visit.button("Tree").click();
    await page.locator(".sheet .delta").first().waitFor();
    await visit.shows(page.locator("#runs"), /baseline/);
    await visit.checkAccess();
  });

  await t.test("a point of the front shows its plan, and what it buys", async () => {
    await visit.tab("Cost and window");
    await visit.unfold("Other trade-offs");
    await visit.button("Draw the curve").click();
    await visit.shows(page.locator(".front-state"), /Complete 72 points/);
    await page.getByRole("listbox", { name: "Best trade-offs" }).getByRole("option").nth(2).click();
    await visit.says(/^Showing point 3/);
    assert.deepEqual(await visit.levels(), [286, 33_722]);
    await visit.shows(page.getByRole("group", { name: "Chosen point" }), /285 → 286.*35,459 → 33,722/);
    await visit.checkAccess();
    await visit.button("Make this the goal").click();
    assert.deepEqual(await visit.optimum(), [286, 33_722]);
  });
});

test("changes in place by keyboard, on a phone in the dark", async (t) => {
  const visit = await freshVisit(t, host.url, { viewport: { width: 390, height: 844 }, colorScheme: "dark" });
  const { page } = visit;
  const focused = page.locator(":focus");
  const first = await visit.solve();

  await t.test("requiring a server says what it costs, keeps the keyboard's place, and is undone and redone", async () => {
    await visit.button("Porto").press("Enter");
    await visit.shows(focused, /^Porto.*Instead/);
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    const required = await visit.optimum();
    await visit.shows(page.getByRole("group", { name: "Last change" }), /Required a distribution point at Porto\. 1 server more/);
    await visit.shows(focused, /^You require 1 here/);
    await visit.checkFit();
    await visit.checkAccess();
    await page.keyboard.press("Control+Z");
    assert.deepEqual(await visit.optimum(), first);
    await page.keyboard.press("Control+Shift+Z");
    assert.deepEqual(await visit.optimum(), required);
  });

  await t.test("once an edit leaves no plan, the old one is neither shown nor given", async () => {
    await visit.select("Las Palmas");
    await visit.button("Forbid a distribution point").press("Enter");
    await visit.says(/^Infeasible/);
    await visit.shows(page.locator("#explanation"), /Las Palmas/);
    assert.deepEqual(await visit.levels(), []);
    assert.equal(await page.locator(".badge.install, #comparisons").count(), 0);
    await visit.button("Download").click();
    for (const name of ["Report to print", "Plan in full", "What to install where"]) assert.ok(await page.getByRole("button", { name }).isDisabled());
    await visit.checkFit();
    await page.keyboard.press("Escape");
    await visit.button("Undo").press("Enter");
    await visit.optimum();
  });

  await t.test("an assumption leads to its field, and the tabs follow the arrow keys", async () => {
    await visit.button("half of each link").press("Enter");
    await page.keyboard.type("25%\n");
    await visit.optimum();
    assert.equal(await visit.field("Share of each link").inputValue(), "25%");
    assert.equal(await visit.button("half of each link").count(), 0);
    await page.getByRole("tab", { selected: true }).press("End");
    await visit.button("Use BigFix").press("Enter");
    await visit.optimum();
    assert.equal(await visit.field("Name").inputValue(), "BigFix relay");
  });

  await t.test("one key in either text takes the plan away", async () => {
    for (const field of [visit.criteria, visit.network]) {
      await visit.solve("-lex[-pserv]");
      const shown = await field.evaluate((control) => {
        control.value += " ";
        control.dispatchEvent(new InputEvent("input", { bubbles: true, inputType: "insertText" }));
        return { status: document.getElementById("status").textContent, figures: document.querySelectorAll("#levels data, #comparisons").length };
      });
      assert.doesNotMatch(shown.status, /^Optimal/);
      assert.equal(shown.figures, 0);
    }
  });
});
