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
    await visit.tab("Cost and time");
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

test("changes in place, on a phone in the dark", async (t) => {
  const visit = await freshVisit(t, host.url, { viewport: { width: 390, height: 844 }, colorScheme: "dark" });
  const { page } = visit;
  const change = page.getByRole("group", { name: "Last change" });
  const checkLook = async () => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    await visit.checkAccess();
  };
  const text = await visit.network.inputValue();
  const first = await visit.solve();

  await t.test("requiring a server says what it costs, and is undone and redone", async () => {
    await visit.select("Porto");
    await visit.button("Require a server here").click();
    const required = await visit.optimum();
    assert.notDeepEqual(required, first);
    await visit.shows(change, /Required .* at Porto.*→.*worse/);
    await checkLook();
    await visit.button("Undo").click();
    assert.deepEqual(await visit.optimum(), first);
    assert.equal(await visit.network.inputValue(), text);
    await page.keyboard.press("Control+Shift+Z");
    assert.deepEqual(await visit.optimum(), required);
    await visit.button("Undo").click();
    await visit.optimum();
  });

  await t.test("once an edit leaves no plan, the old one is neither shown nor given", async () => {
    await visit.select("Las Palmas");
    await visit.button("Forbid a server here").click();
    await visit.says(/^Infeasible/);
    assert.match(await page.getByRole("alert").innerText(), /Las Palmas/);
    assert.deepEqual(await visit.levels(), []);
    assert.equal(await page.locator(".badge.install").count(), 0);
    await visit.button("Download").click();
    for (const name of ["Report to print", "Plan in full", "What to install where"]) assert.ok(await page.getByRole("button", { name }).isDisabled());
    await checkLook();
    await page.keyboard.press("Escape");
    await visit.button("Undo").click();
    assert.deepEqual(await visit.optimum(), first);
  });

  await t.test("growth is solved, and the plan's outlook is shown", async () => {
    await visit.tab("Failures");
    await visit.unfold("Growth, rules and speeds");
    await visit.enter("Clients grow by", "100%");
    assert.ok((await visit.optimum())[0] > first[0]);
    await visit.shows(page.getByRole("tabpanel"), /With failover.*Growth before another distribution point is needed/);
    assert.equal(await visit.network.inputValue(), text);
    await checkLook();
    await visit.enter("Clients grow by", "");
    assert.deepEqual(await visit.optimum(), first);
  });

  await t.test("a vendor's preset comes with a mark on its costs", async () => {
    await visit.tab("Server types");
    await visit.button("Use BigFix").click();
    await visit.optimum();
    await visit.shows(visit.result, /no price yet.*BigFix relay/);
    await checkLook();
  });

  await t.test("one key in either text takes the plan away", async () => {
    for (const field of [visit.criteria, visit.network]) {
      await visit.solve();
      const shown = await field.evaluate((control) => {
        control.value += " ";
        control.dispatchEvent(new InputEvent("input", { bubbles: true, inputType: "insertText" }));
        return { status: document.getElementById("status").textContent, values: document.querySelectorAll("#levels data").length };
      });
      assert.doesNotMatch(shown.status, /^Optimal/);
      assert.equal(shown.values, 0);
    }
  });
});
