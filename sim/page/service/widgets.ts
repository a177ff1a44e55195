import { type Child, el } from "../browser/dom.js";
import type { Phrase } from "./english.js";
import { Lost } from "./session.js";
import { say } from "./words.js";

const MAX_FILE_BYTES = 8e6;
/** Some terminals put one before each line that they capture. */
const TIME_STAMP = /^\[[\d :./-]{8,}\] ?/;

/** One of the page's screens. It keeps its own state, so it can be drawn again in another language or unit. */
export interface View {
  draw(): HTMLElement;
  /** The board has spoken, or gone. */
  update?(): void;
  /** It holds something that leaving the page would lose. */
  hasWork?(): boolean;
}

/** Where every outcome is told, to the eye and to a screen reader. */
export const message = el("p", { id: "message", role: "status" });

export function tell(text: string, kind: "good" | "bad" = "good"): void {
  message.className = text === "" ? "" : `note ${kind}`;
  message.textContent = text;
}

/** What is thrown to stop an action with a reason. */
export class Refusal extends Error {}

export async function attempt(act: () => unknown, keepsMessage = false): Promise<void> {
  if (!keepsMessage) tell("");
  try {
    await act();
  } catch (error) {
    if (!(error instanceof Lost || error instanceof Refusal)) throw error;
    tell(error.message || say("lost"), "bad");
  }
}

/** It ignores presses while it works, but keeps the keyboard's focus. */
export function action(
  phrase: Phrase,
  act: () => unknown,
  className = "",
  id: string = phrase,
): HTMLButtonElement {
  const button = el("button", { type: "button", className, id }, say(phrase));
  button.onclick = async () => {
    if (button.ariaBusy === "true") return;
    button.ariaBusy = "true";
    await attempt(act).finally(() => {
      button.ariaBusy = "false";
    });
  };
  return button;
}

export function labelled(text: string, control: HTMLElement): HTMLElement {
  return el("label", "field", el("span", {}, text), control);
}

export function table(heads: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const head = heads.length > 0 && el("thead", {}, el("tr", {}, ...heads.map((text) => el("th", {}, text))));
  return el(
    "table",
    {},
    head,
    el("tbody", {}, ...rows.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))))),
  );
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Notepad and PowerShell may save UTF-16, and an old terminal Windows-1251. */
async function linesOf(file: File): Promise<string[]> {
  if (file.size > MAX_FILE_BYTES) throw new Refusal(say("tooLarge", file.name));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  return (text.includes("\ufffd") ? new TextDecoder("windows-1251").decode(bytes) : text)
    .trimEnd()
    .split(/\r*\n|\r/)
    .map((line) => line.replace(TIME_STAMP, ""));
}

export function opener(phrase: Phrase, use: (name: string, lines: string[]) => unknown): HTMLElement {
  const input = el("input", { type: "file", hidden: true, id: `${phrase}-file` });
  input.onchange = async () => {
    const file = input.files?.[0];
    if (file) await attempt(async () => await use(file.name, await linesOf(file)));
    input.value = "";
  };
  return el(
    "span",
    {},
    action(phrase, () => input.click()),
    input,
  );
}
