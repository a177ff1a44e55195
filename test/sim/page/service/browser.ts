import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { CHROMIUM_PATH, launchChromium } from "../../../../scripts/chromium.js";
import { PACKAGE_ROOT } from "../../../../sim/common/package-root.js";
import { LiveRig } from "../../../../sim/link/live-rig.js";
import { IDLING, scenarioOf } from "../../../support/rig.js";

export const PAGE_PATH = join(PACKAGE_ROOT, "dist/service.html");
export const NO_CHROMIUM = !CHROMIUM_PATH;

/** Runs in the page. Chromium lists no pseudo-terminal, so this stands in for a port and what is plugged into it. */
function standIn() {
  let isOpen = false;
  const port = {
    readable: null,
    writable: null,
    getInfo: () => ({ usbVendorId: 0x303a, usbProductId: 0x1001 }),
    async open() {
      if (isOpen || (await window.exchange([])) === null) throw new DOMException("", "NetworkError");
      isOpen = true;
      const sent = [];
      port.writable = new WritableStream({ write: (bytes) => void sent.push(...bytes) });
      port.readable = new ReadableStream({
        async pull(stream) {
          let bytes = [];
          while (isOpen && bytes?.length === 0) {
            await new Promise((resolve) => setTimeout(resolve, 4));
            bytes = await window.exchange(sent.splice(0));
          }
          if (bytes !== null) return isOpen && stream.enqueue(Uint8Array.from(bytes));
          port.readable = null;
          stream.error(new DOMException("The device has been lost.", "NetworkError"));
        },
      });
    },
    async close() {
      isOpen = false;
    },
  };
  const serial = { requestPort: async () => port, getPorts: async () => [port] };
  Object.defineProperty(navigator, "serial", { value: serial });
}

/** The simulated firmware at the end of a cable. Its time runs several times as fast as the page's. */
export async function cableTo(transport, changes = {}) {
  const rig = await LiveRig.start(scenarioOf({ duty: IDLING, airK: 253, ...changes }));
  const cable = {
    rig,
    isPlugged: true,
    /** The plug comes out just before this text would have gone through. */
    pullAt: undefined,
    exchange(bytes) {
      if (cable.pullAt && bytes.includes(cable.pullAt)) [cable.isPlugged, cable.pullAt] = [false, undefined];
      if (cable.isPlugged) rig.write(transport, bytes);
      rig.advance(200);
      const answer = rig.read(transport);
      return cable.isPlugged ? answer : null;
    },
  };
  return cable;
}

/** Gives the file's tests a way to open the page. A test fails on any console message, error or further request. */
export function usePage() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  return async (cable, { before = undefined, ...options } = {}) => {
    const page = await browser.newPage({ locale: "en-GB", ...options });
    const url = pathToFileURL(PAGE_PATH).href;
    const trouble = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.stack));
    page.on("request", (request) => request.url() === url || trouble.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    if (before) await page.addInitScript(before);
    if (cable) {
      await page.exposeFunction("exchange", (bytes) => {
        const answer = cable.exchange(Buffer.from(bytes));
        return answer && [...answer];
      });
      await page.addInitScript(standIn);
    }
    await page.goto(url);
    if (cable) {
      await page.click("#connect");
      await page.waitForSelector("#state");
    }
    return page;
  };
}

export const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

export const give = (page, phrase, name, content) =>
  page.setInputFiles(`#${phrase}-file`, { name, mimeType: "text/plain", buffer: Buffer.from(content) });

export async function downloaded(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFileSync(await file.path(), "utf8");
}

/** Asks the board itself, through the page's terminal. */
export async function typed(page, line) {
  await page.click("#tab-terminal");
  const before = (await page.textContent("#screen")).length;
  await page.fill("#line", line);
  await page.keyboard.press("Enter");
  const reply = async () => (await page.textContent("#screen")).slice(before);
  await expect.poll(reply, { timeout: 30_000 }).toMatch(/\n(ok|error: .*)\n$/);
  return await reply();
}
