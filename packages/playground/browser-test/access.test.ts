import { expect, it } from "vitest";
import { open, shows } from "./playground.ts";
import { HARM, jsonLines } from "./samples.ts";

it("The keyboard alone gets through the editor to the repair, the matches and the playhead", async () => {
  const { button, editor, items, page, panel, playhead } = await open();
  async function tabTo(control) {
    await control.waitFor();
    for (let stops = 0; stops < 40; stops++) {
      await page.keyboard.press("Tab");
      if (await control.evaluate((element) => element === document.activeElement)) return;
    }
    expect.unreachable(`Tab never reaches ${control}`);
  }
  await tabTo(editor);
  await tabTo(button("Try the repair"));
  await page.keyboard.press("Enter");
  await shows(panel("Stories"), "3 matches");
  await tabTo(items("Matches").first().getByRole("button"));
  await page.keyboard.press("ArrowDown");
  await items("Matches").nth(1).getByRole("button", { pressed: true }).waitFor();
  await tabTo(playhead);
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await shows(panel("Under way"), "1 partial match at 1");
});

it("The page follows a dark system, and the switch turns it and the timeline light", async () => {
  const { button, page, picture } = await open({ colorScheme: "dark" });
  const isDark = () =>
    page.locator("html").evaluate((root) => {
      const { color, backgroundColor } = getComputedStyle(root);
      const green = (colour) => Number(colour.match(/\d+/g)[1]);
      return green(backgroundColor) < green(color);
    });
  expect(await isDark()).toBe(true);
  const dark = await picture();
  await button("Switch between light and dark").click();
  await expect.poll(isDark).toBe(false);
  await expect.poll(picture).not.toBe(dark);
});

it("Nothing scrolls sideways or leaves a laptop's screen, even with very long names", async () => {
  const { drop, items, page, write } = await open();
  const strays = () =>
    page.evaluate(() => {
      const scrolls = (element) =>
        element.scrollWidth > element.clientWidth &&
        (element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflowX));
      const isCutOff = (element) => element.matches("section, button") && element.getBoundingClientRect().right > 1280;
      return [...document.querySelectorAll("*")]
        .filter((element) => scrolls(element) || isCutOff(element))
        .map((element) => element.cloneNode().outerHTML);
    });
  expect(await strays()).toEqual([]);
  const long = "W".repeat(200);
  await write(HARM);
  await drop(`${long}.jsonl`, jsonLines([{ time: 1, type: "harm", actor: long, target: "Bo" }]));
  await shows(items("What just happened"), "harmed Bo");
  expect(await strays()).toEqual([]);
});
