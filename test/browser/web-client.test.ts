import { beforeAll, expect, test } from "@jest/globals";
import type { BrowserContextOptions, Page } from "playwright-core";
import { freePort } from "../../src/store/local/process.js";
import { type Api, serve } from "../support/api.js";
import { describeInBrowser, newPage } from "../support/browser.js";
import { launch } from "../support/commands.js";
import { eventually } from "../support/eventually.js";
import { quiz } from "../support/questions.js";
import { serveSample } from "../support/sample.js";
import { talk } from "../support/talks.js";
import { hostWebClient } from "../support/web-client.js";

const STAR = "?talk=invented_ines_valdoria_how_to_weigh_a_star";

let sample: Api;

async function open(query = "", api = sample, options: BrowserContextOptions = {}) {
  const site = await hostWebClient(api.url);
  const { page, outside } = await newPage(options);
  await page.goto(site.url + query);
  return { ...site, page, outside };
}

const titles = (page: Page) => page.getByRole("heading", { level: 3 }).allTextContents();
const heading = (page: Page, name: string) => page.getByRole("heading", { name, exact: true });
const focusedText = (page: Page) => page.locator(":focus").innerText();

async function titlesOf(args: string): Promise<string[]> {
  const { talks } = await sample.query(`{ talks(${args}) { nodes { title } } }`);
  return talks.nodes.map(({ title }) => title);
}

async function expectGrid(page: Page, args: string) {
  const expected = await titlesOf(args);
  expect(expected.length).toBeGreaterThan(0);
  await eventually(async () => expect(await titles(page)).toEqual(expected));
}

describeInBrowser("the web client", () => {
  beforeAll(async () => {
    // The first run installs the client's packages.
    const build = launch(process.execPath, ["scripts/web.js", "--build"]);
    sample = await serveSample();
    expect(await build.done).toMatchObject({ code: 0 });
  });

  test("the grid shows more on request, and keeps its place after Back", async () => {
    const { page, apiRequests } = await open();
    await expectGrid(page, "first: 24");
    await page.getByRole("button", { name: "Show more" }).press("Enter");
    await expectGrid(page, "first: 48");
    expect(await focusedText(page)).toContain((await titles(page))[24]);

    await page.keyboard.press("Enter");
    await heading(page, "Watch next").waitFor();
    await page.goBack();
    await expectGrid(page, "first: 48");
    await page.waitForFunction(() => scrollY > 0);
    expect(apiRequests()).toBe(3);
  });

  test("search and subject narrow the grid together, and survive a reload", async () => {
    const { page } = await open();
    await page.getByRole("searchbox").fill("river");
    await expectGrid(page, `filter: { text: "river" }`);
    await page.getByRole("radio", { name: "Music" }).check();
    await expectGrid(page, `filter: { text: "river", subjects: [MUSIC] }`);
    await page.reload();
    await expectGrid(page, `filter: { text: "river", subjects: [MUSIC] }`);
    expect(await page.getByRole("searchbox").inputValue()).toBe("river");
    expect(await page.getByRole("radio", { name: "Music" }).isChecked()).toBe(true);
  });

  test("the keyboard alone searches, filters, opens a talk and plays it", async () => {
    const { page } = await open();
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await expectGrid(page, "first: 24");
    await press("Tab", "Tab");
    await page.keyboard.type("star");
    await press("Tab", "ArrowLeft", "ArrowLeft", "ArrowLeft");
    await expectGrid(page, `filter: { text: "star", subjects: [SCIENCE] }`);
    const [title] = await titles(page);
    await press("Tab", "Enter");
    await page.getByRole("heading", { level: 1, name: title }).waitFor();
    await press("Tab", "Enter");
    expect(await page.locator("iframe").getAttribute("src")).toMatch("embed.ted.com/talks/");
  });

  test("a talk, its watch-next and its quiz load in one request", async () => {
    const { page, apiRequests, outside } = await open(STAR);
    await heading(page, "How to weigh a star").waitFor();
    await page.waitForLoadState("networkidle");
    expect(await titles(page)).toHaveLength(6);
    expect(await page.getByRole("group").count()).toBe(5);
    expect(apiRequests()).toBe(1);
    expect(outside.filter((url) => url.includes("ted.com"))).toEqual([]);
  });

  test("the quiz grades each kind of question, and starts again", async () => {
    const { page } = await open(STAR);
    await page.getByRole("button", { name: "Check answers" }).click();
    expect(await page.getByRole("alert").innerText()).toMatch("at least one answer");

    await page.getByLabel("The size and period of their orbit").press("Space");
    await page.getByLabel("A red giant").check();
    await page.getByRole("textbox").last().fill("Its orbit shows the pull.");
    await page.getByRole("textbox").first().fill("Gravity");
    await page.keyboard.press("Enter");
    await page.getByText("2 of 3 right").waitFor();
    expect(await page.locator(".verdict").allTextContents()).toEqual([
      "Right.",
      "Not quite. The answer: A white dwarf",
      "Not answered.",
      "Right.",
      expect.stringMatching(/^A model answer: The companion's orbit/),
    ]);
    expect(await focusedText(page)).toBe("Start again");

    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Check answers" }).waitFor();
    expect(await page.getByRole("radio", { checked: true }).count()).toBe(0);
  });

  test("no match, no such talk and no talks at all each say so", async () => {
    const { page, url } = await open("?text=zzzzqq");
    await heading(page, "No talks match").waitFor();
    await page.getByRole("link", { name: "Show all talks" }).click();
    await expectGrid(page, "first: 24");
    expect(await page.getByRole("searchbox").inputValue()).toBe("");
    await page.goto(`${url}?talk=unknown`);
    await heading(page, "No such talk").waitFor();
    await page.goto((await hostWebClient((await serve([])).url)).url);
    await heading(page, "No talks yet").waitFor();
  });

  test.each([
    ["the grid", "", "60 talks"],
    ["a talk", STAR, "How to weigh a star"],
  ])("%s shows that it loads, that it failed, and tries again", async (_name, query, loaded) => {
    const { page } = await newPage();
    await page.route("**/graphql", async (route) => {
      await page.locator(".skeleton").first().waitFor();
      await route.abort();
    });
    await page.goto((await hostWebClient(sample.url)).url + query);
    expect(await page.getByRole("alert").innerText()).toMatch("The API did not answer");
    await page.unroute("**/graphql");
    await page.getByRole("button", { name: "Try again" }).click();
    await heading(page, loaded).waitFor();
  });

  test("a drawing stands in for an image that is missing or broken", async () => {
    const api = await serve([
      talk("broken", { imageUrls: ["https://images.example/broken.svg"] }),
      talk("good", { imageUrls: ["https://images.example/good.svg"] }),
      talk("none"),
    ]);
    const { page } = await newPage();
    const body = `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="9"/>`;
    await page.route("**/good.svg", (route) =>
      route.fulfill({ contentType: "image/svg+xml", body }),
    );
    await page.goto((await hostWebClient(api.url)).url);
    const opacities = () =>
      page
        .locator(".cover img")
        .evaluateAll((all) => all.map((one) => getComputedStyle(one).opacity));
    await eventually(async () => expect(await opacities()).toEqual(["0", "1"]));
    expect(await page.locator(".cover svg:visible").count()).toBe(3);
  });

  test("a talk titled <script> shows as text", async () => {
    const title = "<script>throw new Error('ran')</script>";
    const markup = `<img src="x" onerror="throw new Error('ran')">`;
    const odd = talk("odd", { title, speakerName: markup, description: markup });
    const { page } = await open("", await serve([odd], quiz("odd", { text: markup })));
    await heading(page, title).click();
    await page.getByRole("heading", { level: 1, name: title }).waitFor();
    expect(await page.getByText(markup).count()).toBe(3);
    expect(await page.title()).toBe(`${title} · talkgraph`);
    expect(await page.locator("main script, main img").count()).toBe(0);
  });

  test("both pages fit a narrow phone, even with a title that has no spaces", async () => {
    const long = talk("long", {
      title: "Supercalifragilistic".repeat(5),
      watchNextIds: ["longer"],
    });
    const api = await serve([long, talk("longer", { title: long.title })], quiz("long", {}));
    const { page } = await open("", api, { viewport: { width: 320, height: 640 } });
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    await heading(page, "2 talks").waitFor();
    expect(await width()).toBe(320);
    await heading(page, long.title).first().click();
    await heading(page, "Quiz").waitFor();
    expect(await width()).toBe(320);
  });

  test("one command starts the API and the client, and Ctrl-C stops both", async () => {
    const [apiPort, port] = [String(await freePort()), String(await freePort())];
    const args = ["scripts/web.js", "--host", "127.0.0.1", "--port", port, "--strictPort"];
    const web = launch(process.execPath, args, { PORT: apiPort });
    await eventually(() => fetch(`http://127.0.0.1:${port}`));
    const { page } = await newPage();
    await page.goto(`http://127.0.0.1:${port}`);
    await heading(page, "60 talks").waitFor();
    await page.close();
    await web.stop();
    for (const freed of [apiPort, port]) expect(await freePort(Number(freed))).not.toBeNull();
  });
});
