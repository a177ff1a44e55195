import "uplot/dist/uPlot.min.css";
import "./service.css";
import { InputError } from "../../common/input-error.js";
import type { Wire } from "../../link/wire.js";
import { el, refill, select } from "../browser/dom.js";
import { CommissioningView } from "./commissioning-view.js";
import { Demo, type DemoEngine } from "./demo.js";
import { demoBar } from "./demo-bar.js";
import type { Phrase } from "./english.js";
import { LiveView } from "./live-view.js";
import { LogsView } from "./logs-view.js";
import { WebSerialWire } from "./serial-wire.js";
import { Session } from "./session.js";
import { SettingsView } from "./settings-view.js";
import { TerminalView } from "./terminal-view.js";
import { action, labelled, message, Refusal, tell, type View } from "./widgets.js";
import { chosen, LANGUAGES, say, UNIT_SIGNS } from "./words.js";

const BAUDS = [9600, 19200];
const STORED = "gearwarm-service";
const LOOK_MS = 500;

let session: Session | undefined;
let demo: Demo | undefined;
let baud = BAUDS[0];
let views = new Map<Phrase, View>();
let tab: Phrase = "connect";

const root = el("div");
const banners = el("div");
const licences = document.getElementById("licences")?.textContent ?? "";
let shownBanners = "";

/** The browser's language, unless another was chosen before. Storage may be forbidden, or hold anything. */
function recall(): void {
  chosen.language = navigator.language.startsWith("uk") ? "uk" : "en";
  try {
    const { language, unit } = JSON.parse(localStorage.getItem(STORED) ?? "{}");
    if (Object.hasOwn(LANGUAGES, language)) chosen.language = language;
    if (Object.hasOwn(UNIT_SIGNS, unit)) chosen.unit = unit;
  } catch {}
}

function chooser<Key extends "language" | "unit">(
  key: Key,
  names: Record<(typeof chosen)[Key], string>,
): HTMLElement {
  const values = Object.keys(names) as (typeof chosen)[Key][];
  const list = select(
    key,
    values.map((value) => names[value]),
    values.indexOf(chosen[key]),
    (at) => {
      chosen[key] = values[at];
      try {
        localStorage.setItem(STORED, JSON.stringify(chosen));
      } catch {}
      tell("");
      draw();
    },
  );
  return Object.assign(list, { ariaLabel: say(key) });
}

async function begin(wire: Wire, seconds: () => number, simulated?: Demo): Promise<void> {
  tell(say("connecting"));
  try {
    session = await Session.open(wire, seconds, update);
  } catch (error) {
    await wire.close();
    throw error instanceof InputError ? new Refusal(say("noAnswer")) : error;
  }
  demo = simulated;
  views = new Map<Phrase, View>([
    ["live", new LiveView(session)],
    ["settings", new SettingsView(session)],
    ["commissioning", new CommissioningView(session, demo !== undefined)],
    ["logs", new LogsView(session)],
    ["terminal", new TerminalView(session)],
  ]);
  if (!views.has(tab) || tab === "logs") tab = "live";
  tell("");
  draw();
}

async function connect(): Promise<void> {
  const refuse = (phrase: Phrase) => () => Promise.reject(new Refusal(say(phrase)));
  const wire = new WebSerialWire(await navigator.serial.requestPort().catch(refuse("noPort")), baud);
  await wire.open().catch(refuse("portBusy"));
  await begin(wire, () => performance.now() / 1000);
}

async function startDemo(engine?: DemoEngine): Promise<void> {
  await session?.close();
  const started = await Demo.start(engine);
  await begin(started.wire(), started.seconds, started);
}

function welcome(): HTMLElement {
  const speed = select("baud", BAUDS.map(String), BAUDS.indexOf(baud), (at) => {
    baud = BAUDS[at];
  });
  const board =
    "serial" in navigator
      ? [
          el("p", {}, say("connectHint")),
          el("div", "row", action("connect", connect, "primary"), labelled(say("baud"), speed)),
        ]
      : [el("p", "note warning", say("noSerial"))];
  return el(
    "div",
    {},
    el("p", "lead", say("welcome")),
    el("section", {}, ...board),
    el(
      "section",
      {},
      el("p", {}, say("demoHint")),
      action("demo", () => startDemo(), "primary"),
    ),
  );
}

const hasWork = () => !demo && [...views.values()].some((view) => view.hasWork?.());

async function disconnect(): Promise<void> {
  await session?.close();
  [session, demo, tab] = [undefined, undefined, "connect"];
  views = new Map<Phrase, View>([
    ["connect", { draw: welcome }],
    ["logs", new LogsView()],
  ]);
  draw();
}

async function save(board: Session): Promise<void> {
  const { error } = await board.command("save");
  if (error) throw new Refusal(say("refused", error));
  if (views.get("settings")?.hasWork?.()) tell(say("savedButEdited"), "bad");
  else tell(say("saved"));
}

function updateBanners(): void {
  const board = session;
  const [isStale, isGone] = [board?.isStale(), board?.isConnected === false];
  const [unsaved, isByHand] = [board?.status?.fields.get("unsaved"), board?.status?.state === "manual"];
  const busyWith = isStale ? board?.busyWith : undefined;
  const key = [isStale, isGone, unsaved, isByHand, busyWith, board?.isInBatch, tab, chosen.language].join();
  if (key === shownBanners) return;
  shownBanners = key;
  root.classList.toggle("stale", isStale === true);
  if (!isGone && message.textContent === say("lost")) tell("");
  const warning = (id: string, text: string, ...buttons: HTMLElement[]) =>
    el("div", { id, className: "note warning row" }, el("strong", {}, text), ...buttons);
  const control = (from: Session, line: "auto" | "off") =>
    action(line, () => from.control(line), "", `end-${line}`);
  refill(
    banners,
    board
      ? [
          isGone && el("p", { id: "gone", className: "note bad", role: "alert" }, say("reconnecting")),
          busyWith
            ? warning(
                "busy",
                say("busy", busyWith),
                action("stop", () => board.stop(), "", "end-busy"),
              )
            : isStale && warning("stale", say("stale")),
          isByHand && warning("byHand", say("byHand"), control(board, "auto"), control(board, "off")),
          board.isInBatch && tab === "terminal" && warning("inBatch", say("inBatch")),
          unsaved &&
            warning(
              "unsaved",
              say("unsaved", unsaved),
              action("save", () => save(board), "primary"),
            ),
        ]
      : [],
  );
}

function update(): void {
  updateBanners();
  for (const view of views.values()) view.update?.();
}

function draw(): void {
  document.documentElement.lang = chosen.language;
  document.title = `gearwarm · ${say("title")}`;
  const tabs = [...views.keys()].map((name) => {
    const onclick = () => {
      tab = name;
      tell("");
      draw();
    };
    return el(
      "button",
      { type: "button", id: `tab-${name}`, ariaCurrent: name === tab ? "page" : "false", onclick },
      say(name),
    );
  });
  refill(root, [
    el(
      "header",
      "row screen-only",
      el("h1", {}, "gearwarm", el("small", {}, session ? say("connected", session.version) : say("title"))),
      chooser("language", LANGUAGES),
      chooser("unit", UNIT_SIGNS),
      session && action("disconnect", () => (!hasWork() || confirm(say("leave"))) && disconnect()),
    ),
    demo && demoBar(demo, () => startDemo("stopped")),
    el("nav", "screen-only", ...tabs),
    el("div", "alerts screen-only", banners, message),
    el("main", {}, views.get(tab)?.draw()),
    el(
      "footer",
      "screen-only",
      el("p", {}, say("translation")),
      el("details", {}, el("summary", {}, say("licences")), el("pre", {}, licences)),
    ),
  ]);
  update();
}

recall();
document.body.append(root);
setInterval(updateBanners, LOOK_MS);
addEventListener("beforeunload", (event) => {
  if (hasWork() || (!demo && session?.status?.fields.has("unsaved"))) event.preventDefault();
});
void disconnect();
