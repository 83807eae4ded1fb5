import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { root } from "./chromium.js";
import { explore, visit, writeSource } from "./harness.js";

const source = writeSource(
  "sum.tig",
  `let
  function sum(n: int): int =
    let var total := 0
    in for i := 1 to n do
         total := total + i * 12345;
       total
    end
in
  printi(sum(ord(getchar())))
end
`,
);
const plain = explore(source, ["-O0"]);

const passName = (page) => page.textContent("#pass-name");
const texts = (page, selector) => page.locator(selector).allTextContents();
const openView = (page, title) => page.getByRole("button", { name: title, exact: true }).click();

test("the arrow keys step through the passes, and the address remembers the place", () =>
  visit(plain, async (page) => {
    const names = await texts(page, ".pass-name");
    await page.keyboard.press("ArrowUp");
    assert.equal(await passName(page), "lex");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("ArrowDown");
    assert.equal(await passName(page), names[2]);
    await page.reload();
    await page.waitForSelector("[aria-current]");
    assert.equal(await passName(page), names[2]);
    await page.keyboard.press("End");
    assert.equal(await passName(page), "emit");
    assert.match(await page.textContent("#view"), /syscall/);
  }));

test("left and right pass over the passes that change nothing", () =>
  visit(plain, async (page) => {
    const changed = await texts(page, ".pass.changed .pass-name");
    assert.ok(changed.length < (await page.locator(".pass").count()));
    for (const name of changed.slice(1)) {
      await page.keyboard.press("ArrowRight");
      assert.equal(await passName(page), name);
    }
    await page.keyboard.press("ArrowLeft");
    assert.equal(await passName(page), changed.at(-2));
  }));

test("the idle passes can be hidden", () =>
  visit(plain, async (page) => {
    await page.check("#only-changes");
    assert.deepEqual(await texts(page, ".pass-name:visible"), await texts(page, ".changed .pass-name"));
  }));

test("one function can be picked", () =>
  visit(
    plain,
    async (page) => {
      await page.selectOption("#function", "sum");
      await page.keyboard.press("ArrowDown");
      assert.deepEqual(
        (await texts(page, "#view .text")).filter((text) => text.startsWith("function")),
        ["function sum(n)"],
      );
    },
    { hash: "pass=flatten" },
  ));

test("the diff shows what a pass removed and added", () =>
  visit(
    plain,
    async (page) => {
      await openView(page, "Changes");
      assert.match((await texts(page, ".removed")).join("\n"), /for i/);
      assert.doesNotMatch((await texts(page, ".added")).join("\n"), /for i/);
      assert.match((await texts(page, ".added")).join("\n"), /i \+ 1/);
      await page.click("[data-pass='lower-string-compare']");
      assert.match(await page.textContent("#view"), /changed nothing/);
    },
    { hash: "pass=lower-for" },
  ));

for (const pass of ["parse", "elaborate", "build-cfg", "allocate-registers", "emit"]) {
  test(`source and ${pass} light each other`, () =>
    visit(
      plain,
      async (page) => {
        await page.hover("#source [data-line='5']");
        assert.match((await texts(page, "#view .lit")).join("\n"), /12345/);
        await page.hover("#source [data-line='9']");
        assert.doesNotMatch((await texts(page, "#view .lit")).join("\n"), /12345/);
        await page.locator("#view .row", { hasText: "12345" }).last().hover();
        assert.deepEqual(await texts(page, "#source .lit .gutter"), [pass === "parse" ? "4" : "5"]);
      },
      { hash: `pass=${pass}` },
    ));
}

test("a temporary or a label lights its uses in its own function", () =>
  visit(
    plain,
    async (page) => {
      for (const name of ["total", "L1"]) {
        const uses = page.locator(`[data-owner='sum'] [data-name='${name}']`);
        await uses.first().hover();
        assert.ok((await uses.count()) > 1);
        assert.deepEqual(await texts(page, ".used"), await uses.allTextContents());
      }
    },
    { hash: "pass=link-runtime" },
  ));

test("the control-flow graph shows loops and live sets, and no blocks overlap", () =>
  visit(
    plain,
    async (page) => {
      assert.equal(await page.locator(".edge.back").count(), 1);
      assert.match((await texts(page, ".in-loop .live")).join(" "), /total/);
      const boxes = await page.$$eval(".block", (blocks) =>
        blocks.map((block) => block.getBoundingClientRect().toJSON()),
      );
      const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      assert.ok(boxes.length >= 3 && !boxes.some((a) => boxes.some((b) => overlap(a, b))));
    },
    { hash: "pass=build-cfg&view=graph&function=sum" },
  ));

test("temporaries that interfere are joined, and differ in colour", () =>
  visit(
    plain,
    async (page) => {
      const fill = (name) => page.$eval(`.dot[data-name='${name}']`, (dot) => getComputedStyle(dot).fill);
      assert.notEqual(await fill("%total"), await fill("%i"));
      await page.hover(".dot[data-name='%total'] circle");
      const ends = await page.$$eval(".chord.used", (chords) => chords.flatMap((each) => Object.values(each.dataset)));
      assert.ok(ends.includes("%i"));
      assert.equal(await page.locator(".range.used").count(), 1);
      assert.equal(await page.locator(".range.spilled").count(), 0);
    },
    { hash: "pass=allocate-registers&view=registers&function=sum" },
  ));

test("spills are marked", () =>
  visit(
    explore(source, ["--allocator=naive"]),
    async (page) => {
      assert.ok((await page.locator(".range.spilled").count()) > 0);
    },
    { hash: "pass=allocate-registers&view=registers" },
  ));

test("with --run, lines and blocks say how often they ran", () =>
  visit(
    explore(source, ["--run"], "A"),
    async (page) => {
      assert.equal(await page.textContent("#source [data-line='5'] .count"), "65");
      assert.equal(await page.textContent("#source [data-line='9'] .count"), "1");
      assert.equal(await page.locator(".block", { hasText: "12345" }).locator(".count").textContent(), "65");
      assert.equal(await page.textContent("#run-output"), `${12345 * 65 * 33}`);
    },
    { hash: "pass=build-cfg&view=graph&function=sum" },
  ));

test("markup in a program or in its name stays text", async () => {
  const markup = "</script><script>alert(1)</script><!-- <img src=x onerror=alert(2)> &amp; $& /* DATA */";
  const name = '<b onclick="x">&lt;\'.tig';
  await visit(
    explore(writeSource(name, `print("${markup}")\n`), ["--run"]),
    async (page) => {
      assert.ok((await page.textContent("#file")).endsWith(name));
      assert.equal(await page.textContent("#run-output"), markup);
      for (const pane of ["#source", "#view"]) assert.ok((await page.textContent(pane)).includes(markup));
      assert.equal(await page.locator("img, b").count(), 0);
    },
    { hash: "pass=build-cfg&view=graph" },
  );
});

test("the page follows the system's dark theme, and the button overrules it", () =>
  visit(
    plain,
    async (page) => {
      const redOfPaper = () =>
        page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
      assert.ok((await redOfPaper()) < 64);
      await page.click("#theme");
      assert.equal(await redOfPaper(), 255);
    },
    { colorScheme: "dark" },
  ));

test("an address that names nothing shows the first pass", () =>
  visit(
    plain,
    async (page) => {
      assert.equal(await passName(page), "lex");
    },
    { hash: "pass=none&view=constructor&function=none&line=%22]" },
  ));

test("the page of a very large program says what it left out", () => {
  const statements = Array.from({ length: 6000 }, (_, at) => `printi(${at})`);
  return visit(
    explore(writeSource("large.tig", `(${statements.join(";\n")})`), ["-O0"]),
    async (page) => {
      assert.match(await page.textContent("#left-out"), /Left out: the last [\d,]+ of [\d,]+ lines/);
      assert.match(await page.textContent("#source-note"), /the first 5,000 of 6,000 lines/);
    },
    { hash: "pass=emit" },
  );
});

/** Presses each tab at a pass of every language. */
function showsEveryLanguage(page) {
  return page.evaluate(async () => {
    const [code, changes, graph] = document.querySelectorAll("#views button");
    for (const entry of document.querySelectorAll(".stage > .pass:first-of-type")) {
      entry.click();
      await new Promise((rendered) => setTimeout(rendered));
      for (const tab of [changes, graph, code]) {
        tab.click();
        await new Promise((rendered) => setTimeout(rendered));
        if (!document.querySelector("#view .row, #view .notice, #view .caption")) {
          throw new Error(`${entry.dataset.pass} shows no ${tab.value}`);
        }
      }
    }
  });
}

for (const name of ["hello.tig", "primes.tig", "interest.tig", "newton.tig", "euclid.ir"]) {
  test(`every view of every language shows ${name}`, () =>
    visit(explore(path.join(root, "fixtures/samples", name)), showsEveryLanguage));
}

const benchmarks = path.join(root, "fixtures/bench");

for (const file of readdirSync(benchmarks).filter((name) => name.endsWith(".tig"))) {
  test(`the page of ${file} is under 3 MB, and leaves out no code`, () => {
    const input = readFileSync(path.join(benchmarks, file.replace(/tig$/, "in")));
    const made = explore(path.join(benchmarks, file), ["--run"], input);
    assert.ok(statSync(made).size < 3_000_000, `${statSync(made).size} bytes`);
    return visit(
      made,
      async (page) => {
        assert.ok(await page.isHidden("#left-out"));
        assert.ok((await page.locator("#view .count[title]").count()) > 0);
        await openView(page, "Registers");
        assert.ok((await page.locator(".range").count()) > 0);
      },
      { hash: "pass=emit" },
    );
  });
}
