import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { root, tiger } from "../Explorer/Browser/chromium.js";
import { address, banner, download, openFiles, press, program, run, settled, share, visit, write } from "./harness.js";

const samples = path.join(root, "fixtures/samples");

function native(options, input = "") {
  const { status, stdout, stderr } = spawnSync(tiger, options, { cwd: samples, input, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return { stdout, stderr };
}

const texts = (page, selector) => page.locator(selector).allTextContents();

const linkOf = (json) => `${address}#v1.${deflateSync(json).toString("base64url")}`;

const sum = (factor) => `let function sum(n: int): int =
  let var total := 0 in for i := 1 to n do
    total := total + i * ${factor};
    total end
in printi(sum(ord(getchar()))) end`;

/** Starting the compiler is the slow part, so the steps of one test share a page. */
function inOnePage(title, steps, options) {
  test(title, (whole) =>
    visit(async (page) => {
      for (const [name, step] of Object.entries(steps)) await whole.test(name, () => step(page));
    }, options),
  );
}

async function matchesTheCommand(page, name, options) {
  const inputFile = path.join(samples, name.replace(/\w+$/, "in"));
  const input = existsSync(inputFile) ? readFileSync(inputFile) : "";
  assert.equal(await settled(page), "ready");
  assert.deepEqual(await download(page), {
    name: name.replace(/\w+$/, "s"),
    text: native([...options, "-o", "-", name]).stdout,
  });
  const { stdout, stderr } = native([...options, "--run", "--stats", "--profile", name], input);
  assert.equal(await run(page), stdout);
  assert.ok(stderr.endsWith(await page.textContent("#profile")));
  const [, instructions] = stderr.match(/^instructions: (\d+)/m);
  assert.match((await page.textContent("#counts")).replaceAll(",", ""), new RegExp(` ${instructions} instructions`));
}

test("every sample gives the command's assembly, output and profile", (whole) =>
  visit(async (page) => {
    const detected = new Set();
    for (const name of readdirSync(samples).filter((file) => /\.(tig|ir)$/.test(file))) {
      await whole.test(name, async () => {
        await page.selectOption("#sample", name);
        await matchesTheCommand(page, name, []);
        detected.add((await page.textContent("#dialect option")).replace("detect: ", ""));
        assert.ok((await page.locator("#editor :is(.keyword, .string)").count()) > 0);
      });
    }
    assert.deepEqual(detected, new Set(await texts(page, "#dialect option:not([value=''])")));

    await page.selectOption("#sample", "primes.tig");
    await page.selectOption("#dialect", "gt-string");
    await page.selectOption("#level", "0");
    await page.selectOption("#allocator", "local");
    await matchesTheCommand(page, "primes.tig", ["--dialect=gt-string", "-O0", "--allocator=local"]);
    await page.check("#textbook");
    await matchesTheCommand(page, "primes.tig", ["--dialect=gt-string", "-O0", "--allocator=local", "--textbook"]);
  }));

inOnePage("editing", {
  async "the pass, the tab and the function outlast an edit"(page) {
    await write(page, sum(12345));
    await page.click("[data-pass='build-cfg']");
    await page.waitForSelector("#pass-name:text-is('build-cfg')");
    await page.selectOption("#function", "sum");
    await press(page, "Graph");
    await write(page, sum(54321));
    assert.equal(await page.textContent("#pass-name"), "build-cfg");
    assert.deepEqual(await page.$$eval(".caption", (all) => all.map((each) => each.firstChild.data)), ["sum"]);
    assert.match(await page.textContent(".canvas"), /54321/);
  },
  async "a run counts the lines and the blocks"(page) {
    await page.fill("#input", "A");
    assert.equal(await run(page), `${54321 * 65 * 33}`);
    assert.ok((await texts(page, "#editor .count")).includes("65"));
    assert.equal(await page.locator(".block", { hasText: "54321" }).locator(".count").textContent(), "65");
  },
  async "the editor and the view light each other"(page) {
    await page.locator(".cm-line").nth(2).hover();
    assert.match((await texts(page, "#view .lit")).join("\n"), /54321/);
    await page
      .locator("#view .row", { hasText: "getchar" })
      .or(page.locator("#view .row[data-line='4']"))
      .last()
      .hover();
    assert.doesNotMatch(await page.textContent(".cm-line.lit"), /54321/);
  },
  async "the changes and the registers are shown"(page) {
    await page.click("[data-pass='lower-for']");
    await press(page, "Changes");
    await page.waitForSelector(".removed:has-text('for i')");
    await press(page, "Registers");
    await page.waitForSelector(".range");
    await page.waitForSelector("#passes[aria-busy='false']");
    assert.equal(await page.locator(".changed[data-pass='lower-for']").count(), 1);
    assert.equal(await page.locator(".changed[data-pass='lower-string-compare']").count(), 0);
  },
  async "an error is marked where it is, with its help"(page) {
    assert.equal(await write(page, "/* 🐅 */ let var count := 1 in printi(cuont) end"), "rejected");
    assert.equal(await page.textContent(".cm-lintRange-error"), "cuont");
    await page.hover(".cm-lintRange-error");
    assert.match(await page.textContent(".cm-diagnostic"), /help: .*count/);
    assert.match(await page.textContent(".problem"), /queens\.tig:1:38: error/);
    assert.ok(await page.isDisabled("#start"));
  },
  async "a run-time error is shown after the output"(page) {
    await write(page, '(print("é"); printi(1 / (ord(getchar()) - 65)))');
    assert.match(await run(page), /^équeens\.tig:1: runtime error: division by zero/);
    assert.match(await page.textContent("#counts"), /^exit 120/);
  },
  async "what is typed is kept when the pointer moves in the same task"(page) {
    await page.press(".cm-content", "ControlOrMeta+a");
    await page.evaluate(() => {
      document.execCommand("insertText", false, 'print("kept")');
      document.querySelector(".cm-line").dispatchEvent(new MouseEvent("mouseover", { bubbles: true }));
    });
    await settled(page);
    assert.equal(await program(page), 'print("kept")');
  },
  async "the keyboard runs the program, leaves the editor and steps through the passes"(page) {
    await page.press(".cm-content", "ControlOrMeta+a");
    await page.keyboard.insertText('print("by key")');
    await page.keyboard.press("ControlOrMeta+Enter");
    await page.waitForSelector("#output:text-is('by key')");
    const pass = await page.textContent("#pass-name");
    await page.keyboard.press("Home");
    assert.equal(await page.getAttribute(".pass[aria-current]", "data-pass"), pass);
    await page.keyboard.press("Escape");
    for (let stops = 0; stops < 10 && (await page.locator(".pass:focus").count()) === 0; stops += 1)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Home");
    await page.waitForSelector(".pass[data-pass='lex']:focus");
    assert.equal(await program(page), 'print("by key")');
  },
  async "markup in a program, in its name or in its output stays text"(page) {
    const markup = "</script><img src=x onerror=alert(1)> &amp;";
    await openFiles(page, { "<b>.tig": `print("${markup}")` });
    await page.waitForSelector("#name:text-is('<b>.tig')");
    await settled(page);
    assert.equal(await run(page), markup);
    await write(page, `"${markup}" + 1`);
    assert.ok((await page.textContent(".problem")).includes(markup));
    assert.equal(await page.locator("img:not(.cm-widgetBuffer), b").count(), 0);
  },
  async "a file is decoded as the command does, and brings its imports"(page) {
    await openFiles(page, {
      "wide.tig": Buffer.from('\ufefflet import "lib.tih"\r\nin greet() end', "utf16le"),
      "lib.tih": 'function greet() = print("hello")',
    });
    await page.waitForSelector("#name:text-is('wide.tig')");
    await settled(page);
    assert.equal(await run(page), "hello");
  },
  async "a binary or a huge file is refused"(page) {
    await openFiles(page, { "a.out": "\x7fELF\x01\x02\x03\x04\x05" });
    await banner(page, "a.out is a binary file");
    await openFiles(page, { "huge.tig": " ".repeat(1_000_001) });
    await banner(page, "huge.tig is larger than");
    assert.equal(await page.textContent("#name"), "wide.tig");
  },
  async "work that a sample has replaced can be brought back"(page) {
    await page.selectOption("#sample", "hello.tig");
    await press(page, "Bring it back");
    assert.match(await program(page), /greet/);
  },
  async "a narrow screen needs no sideways scrolling"(page) {
    await page.setViewportSize({ width: 360, height: 740 });
    await settled(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
});

const nestings = {
  brackets: (depth) => `printi(${"(".repeat(depth)}1${")".repeat(depth)})`,
  branches: (depth) => `${'if getchar() = "" then () else '.repeat(depth)}()`,
  scopes: (depth) => `${"let var x := 1 in ".repeat(depth)}printi(x)${" end".repeat(depth)}`,
  chain: (depth) => `printi(ord(getchar())${" + 1".repeat(depth)})`,
  course: (depth) =>
    `main let var x : int; in begin ${"if x = 0 then ".repeat(depth)}x := 1;${" endif;".repeat(depth)} end`,
};

inOnePage("limits", {
  async "an endless program shows its output, and can be stopped"(page) {
    await write(page, '(print("started"); while 1 do ())');
    await page.click("#start");
    await page.waitForSelector("#output:text-is('started')");
    await page.click("#stop");
    assert.equal(await settled(page), "ready");
    assert.match(await page.textContent("#output"), /^startedThe program was stopped/);
  },
  async "an edit stops it too"(page) {
    await page.click("#start");
    await page.waitForSelector("#output:text-is('started')");
    await write(page, 'print("ended")');
    assert.equal(await run(page), "ended");
  },
  async "endless output is cut"(page) {
    await write(page, 'while 1 do print("0123456789")');
    assert.match(await run(page), /^(0123456789){10000}The output is cut/);
  },
  async "deep recursion runs, and endless recursion is an error"(page) {
    const depth = (end) =>
      `let function f(n: int): int = if n = ${end} then 0 else f(n + 1) / 2 + n in printi(f(0)) end`;
    await write(page, depth(50_000));
    assert.match(await run(page), /^\d+$/);
    await write(page, depth(-1));
    assert.match(await run(page), /the stack is full/);
  },
  async "nesting compiles up to the limit, and past it is an error"(page) {
    await page.selectOption("#level", "0");
    for (const [name, nested] of Object.entries(nestings)) {
      assert.equal(await write(page, nested(190)), "ready", name);
      assert.equal(await write(page, nested(3000)), "rejected", name);
      assert.match(await page.textContent("#problems"), /nested too deeply for a browser's stack/, name);
    }
  },
});

inOnePage("keeping and sharing", {
  async "a reload loses nothing"(page) {
    await write(page, 'print("mine")');
    await page.fill("#input", "typed");
    await page.selectOption("#level", "1");
    await settled(page);
    await page.click("[data-pass='parse']");
    await page.reload();
    await settled(page);
    assert.equal(await program(page), 'print("mine")');
    assert.deepEqual([await page.inputValue("#input"), await page.inputValue("#level")], ["typed", "1"]);
    assert.equal(await page.textContent("#pass-name"), "parse");
  },
  async "a link holds the program and the options, and its edits leave one's own work alone"(page) {
    await write(page, 'print("shared é")');
    await page.selectOption("#allocator", "naive");
    const link = await share(page);
    await write(page, 'print("mine")');
    await page.selectOption("#allocator", "global");

    await page.goto(link);
    await banner(page, "came from a link");
    assert.deepEqual([await program(page), await page.inputValue("#allocator")], ['print("shared é")', "naive"]);
    await write(page, 'print("edited")');
    await page.reload();
    await banner(page, "came from a link");
    assert.equal(await program(page), 'print("edited")');
    await press(page, "Back to my work");
    await page.waitForSelector(".cm-line:has-text('mine')");
  },
  async "a bad link gets a message, and one's own work"(page) {
    const whole = linkOf(JSON.stringify({ text: sum(1) }));
    for (const [link, message] of [
      [whole.slice(0, -20), "is damaged"],
      [linkOf(JSON.stringify({ text: " ".repeat(50_000_000) })), "no more than 1 MB"],
      [linkOf(JSON.stringify({ text: 1 })), "is damaged"],
      [`${address}#v2.abc`, "a later version"],
      [`${address}#%%`, "is damaged"],
    ]) {
      await page.goto(link);
      await banner(page, message);
      assert.equal(await program(page), 'print("mine")');
    }
  },
  async "a link of an unknown dialect says so"(page) {
    await page.goto(linkOf(JSON.stringify({ text: "1", dialect: "lion" })));
    await page.waitForSelector(".problem:has-text(\"no dialect 'lion'\")");
  },
  async "a link's work can be made one's own"(page) {
    await page.goto(linkOf(JSON.stringify({ text: 'print("adopted")' })));
    await page.waitForSelector(".cm-line:has-text('adopted')");
    await press(page, "Make this my work");
    assert.equal(page.url(), address);
    await page.reload();
    await page.waitForSelector(".cm-line:has-text('adopted')");
  },
});

test("a compiler that does not load is reported, and can be tried again", () =>
  visit(
    async (page) => {
      await banner(page, "could not be loaded");
      await page.context().unrouteAll();
      await press(page, "Try again");
      await page.waitForSelector("body[data-state='ready']");
    },
    { prepare: (context) => context.route("**/dotnet.js", (route) => route.abort()), mayLog: true },
  ));
