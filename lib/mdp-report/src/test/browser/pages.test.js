import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { example, inspect, launch, report } from "./browser.js";

const browser = await launch();
after(() => browser.close());

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };
const TURNAROUND = example("turnaround.csv");
const text = (page, selector) => page.locator(selector).innerText();
const number = (page, selector) => page.locator(selector).count();

async function clickPoint(page, point) {
  const dot = page.locator(`#frontier-plot [data-point="${point}"]`);
  await dot.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await dot.boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
}

/** The picture in the docs: from the top of the frontier to the bottom of the histogram. */
async function takePicture(page) {
  await page.evaluate(() => window.scrollTo(0, 0));
  const [top, bottom] = await Promise.all(["#frontier", "#histogram"].map((part) => page.locator(part).boundingBox()));
  const clip = { x: top.x - 16, y: top.y + 4, width: top.width + 32, height: bottom.y + bottom.height - top.y - 4 };
  await page.screenshot({ path: "picture.png", fullPage: true, clip });
}

test("picking a point of the frontier shows its policy", async () => {
  const { points } = JSON.parse(report("frontier", ["frontier", TURNAROUND, "--seed", "1", "--json"])).frontier;
  await inspect(browser, "frontier", async (page) => {
    assert.equal(await number(page, "#frontier-plot [data-point]"), points.length);
    await clickPoint(page, 5);
    assert.match(await text(page, "#picked"), new RegExp(`Point 5[^]*${points[4].mean.toFixed(2)}[^]*in 1 state\\.`));
    assert.match(await text(page, "#picked .changes"), /unknown\s+order if needed\s+stock parts/);
    assert.match(await text(page, "#distribution-legend"), /Best mean\s+Point 5/);
    assert.equal(await number(page, "#graph .changed"), 1);
    await page.locator("#picker input").press("Home");
    assert.match(await text(page, "#picked"), /This policy has the best mean/);
    assert.equal(await number(page, "#histogram .series1"), 0);
    await page.getByRole("button", { name: "Less risk" }).click();
    assert.match(await text(page, "#picked h3"), /^Point 2$/);
    await clickPoint(page, 7);
    await takePicture(page);
  });
});

test("a policy that watches its spending is drawn as a map, beside the one with the best mean", async () => {
  const rows = ["worn,gamble,worn,1/2,3", "worn,gamble,new,1/2,3", "worn,pay,new,1,6"];
  writeFileSync("budget.csv", ["state,action,next,probability,reward", ...rows].join("\n"));
  report("budget", ["solve", "budget.csv", "--chance-of", ">=9"]);
  await inspect(browser, "budget", async (page) => {
    assert.match(await text(page, ".lead"), /P\(return >= 9\) is 0\.5/);
    assert.match(await text(page, "#distribution-legend"), /Optimal policy\s+Best mean/);
    assert.equal(await number(page, "#tail .line"), 2);
    assert.ok(await number(page, "#policy-map .plot .range") >= 2);
  });
});

test("a policy that is only nearly the best is not called optimal, and the tail that was asked is marked", async () => {
  const printed = report("cvar", ["solve", TURNAROUND, "--cvar", "0.1", "--seed", "1"]);
  const [claim] = printed.match(/Policy: proven only to be within .*/);
  for (const [screenshot, options] of [["cvar", {}], ["cvar-phone", PHONE]]) {
    await inspect(browser, "cvar", async (page) => {
      assert.ok((await text(page, "#answer")).includes(claim));
      assert.doesNotMatch(await text(page, "main"), /optimal|worst 5%/i);
      assert.match(await page.locator("#histogram").textContent(), /worst 10%/);
      assert.match(await text(page, "#distribution"), /computed, not simulated/);
      assert.match(await text(page, "#quantiles"), /mean of the worst 10%\s+16[23]\d/);
    }, { ...options, screenshot });
  }
});

test("a long name breaks only between its variables", async () => {
  writeFileSync("long.prism", `dtmc module m waiting_jobs : [0..2]; server_is_broken : bool; retransmissions : [0..1];
[] waiting_jobs < 2 -> 0.5 : (waiting_jobs'=waiting_jobs+1) + 0.5 : (server_is_broken'=!server_is_broken); endmodule\n`);
  report("long", ["solve", "long.prism", "--target", "waiting_jobs=2", "--runs", "1000"]);
  await inspect(browser, "long", async (page) => {
    const lines = await page.locator("#policy-table tbody th, #sources tr > th[scope=row]").evaluateAll((cells) => cells
      .flatMap((cell) => [...cell.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE))
      .map((node) => {
        const range = document.createRange();
        range.selectNodeContents(node);
        return range.getClientRects().length;
      }));
    assert.deepEqual(lines, Array(24).fill(1));
  }, PHONE);
});

test("the map's axis goes below 0 only where the amount does", async () => {
  const cases = [["above", 3, ">=12", false], ["zero", 3, ">=7", false], ["below", -3, "<=-12", true]];
  for (const [name, step, goal, negative] of cases) {
    const rows = [`worn,gamble,worn,1/2,${step}`, `worn,gamble,new,1/2,${step}`, `worn,pay,new,1,${2 * step}`];
    writeFileSync("axis.csv", ["state,action,next,probability,reward", ...rows].join("\n"));
    report(`axis-${name}`, ["solve", "axis.csv", "--chance-of", goal, "--runs", "1000"]);
    await inspect(browser, `axis-${name}`, async (page) => {
      const labels = await page.locator("#policy-map .plot > text").allTextContents();
      assert.ok(labels.includes("0"), `${labels}`);
      assert.equal(labels.some((label) => /^[-−]/.test(label)), negative, `${labels}`);
      const widths = await page.locator("#policy-map .plot .range").evaluateAll((all) => all.map((one) => one.width.baseVal.value));
      assert.ok(widths.length >= 2 && widths.every((width) => width > 10), `${widths}`);
    });
  }
});

test("a trade lays two policies over each other, on a phone, in the dark and in print", async () => {
  report("trade", ["solve", TURNAROUND, "--give-up", "2%"]);
  await inspect(browser, "trade", async (page) => {
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const dashes = (series) => page.locator(`#tail .series${series} .line`).evaluate((line) => getComputedStyle(line).strokeDasharray);
    assert.match(await text(page, ".lead"), /cuts the variance by/);
    assert.notEqual(await dashes(0), await dashes(1));
    assert.match(await text(page, "#reproduce pre"), /--give-up 2%.*--seed=-?\d+/);
    assert.notEqual(await paper(), "rgb(255, 255, 255)");
    await page.emulateMedia({ media: "print" });
    assert.equal(await paper(), "rgb(255, 255, 255)");
    await page.emulateMedia({ media: "screen" });
  }, { ...PHONE, colorScheme: "dark" });
});

test("names stay text, and the table says which order decided", async () => {
  const name = "</script><b>";
  const action = "<img src=x onerror=alert(1)><!--";
  writeFileSync("names.csv", `state,action,next,probability,reward
${name},${action},b&amp;,1,1\n${name},bet,b&amp;,0.5,0\n${name},bet,b&amp;,0.5,2\nb&amp;,go,end,0.5,0\nb&amp;,go,end,0.5,3\n`);
  report("names", ["validate", "names.csv", "--seed", "1"]);
  await inspect(browser, "names", async (page) => {
    assert.equal(await number(page, "b, img"), 0);
    assert.match(await text(page, ".lead"), /agree/i);
    assert.match(await text(page, "#sources"), /b&amp;\s+2\.25\s+\(100%\)/);
    await page.locator("#policy-table input").fill("</SCRIPT>");
    const cells = await page.locator("#policy-table tbody tr > *").allInnerTexts();
    assert.deepEqual(cells.slice(0, 3), [name, action, "variance (order 2), over bet"]);
    assert.equal(await number(page, "#policy-table tbody tr"), 1);
  }, PHONE);
});

test("a given policy with a certain return", async () => {
  writeFileSync("certain.csv", "state,action,next,probability,reward\na,x,end,1,3\na,y,end,1,3\n");
  writeFileSync("coin.csv", "state,action,probability\na,x,1/3\na,y,2/3\n");
  report("certain", ["evaluate", "certain.csv", "--policy", "coin.csv"]);
  await inspect(browser, "certain", async (page) => {
    assert.match(await text(page, ".lead"), /given policy.*mean 3 and standard deviation 0\./);
    assert.match(await text(page, "#policy-table"), /x \(1\/3\) or y \(2\/3\)/);
  });
});

test("no finite answer is said to be none", async () => {
  writeFileSync("trap.csv", "state,next,probability,reward\na,end,0.5,1\na,pit,0.5,1\npit,pit,1,1\n");
  report("trap", ["solve", "trap.csv"], 3);
  await inspect(browser, "trap", async (page) => {
    assert.match(await text(page, ".lead"), /No finite answer/);
    assert.equal(await number(page, "#graph .node"), 3);
  });
});

test("a sweep plots mean and spread over either constant", async () => {
  writeFileSync("retries.prism", `dtmc const int K; const double p;
module m x : [0..K]; [] x < K -> p : (x'=x+1) + 1-p : (x'=x); endmodule\n`);
  rmSync("sweep.csv", { force: true });
  report("sweep", ["sweep", "retries.prism", "--target", "x=K", "--const", "K=2:2:8,p=0:0.25:0.75"]);
  await inspect(browser, "sweep", async (page) => {
    assert.match(await text(page, ".lead"), /12 points.*to 32 at K=8, p=0\.25.*4 more points have no answer/);
    assert.equal(await number(page, "#spreads .mark"), 12);
    await page.getByLabel("Across").selectOption("p");
    assert.match(await text(page, "#sweep-legend"), /K = 2[^]*K = 8/);
  });
});
