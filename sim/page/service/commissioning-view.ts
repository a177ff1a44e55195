import { el, refill } from "../browser/dom.js";
import type { Phrase } from "./english.js";
import { clockText } from "./log-table.js";
import type { Session } from "./session.js";
import { shownValue } from "./settings-view.js";
import { type Finding, type Step, stepsFor } from "./steps.js";
import { action, labelled, Refusal, table, type View } from "./widgets.js";
import { say } from "./words.js";

interface Result {
  readonly outcome: "pass" | "fail" | "skipped";
  readonly by?: "byEye" | "byReading";
  readonly detail?: () => string;
}

const SKIPPED: Result = { outcome: "skipped" };

export class CommissioningView implements View {
  private readonly results = new Map<string, Result>();
  /** Checks that have left the answer to the technician. */
  private readonly questions = new Map<string, Finding>();
  private running: { readonly id: string; prompt: Phrase } | undefined;
  private readonly names = { rigName: "", technician: "" };
  private readonly list = el("div", "screen-only");
  private readonly report = el("section", { id: "report" });
  private shownValues: ReadonlyMap<string, string> = new Map();
  private shownUnsaved: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly isSimulated: boolean,
  ) {}

  hasWork = () => this.results.size > 0 && !this.isSimulated;

  draw(): HTMLElement {
    const fields = (["rigName", "technician"] as const).map((id) => {
      const input = el("input", { id, type: "text", value: this.names[id], maxLength: 200 });
      input.oninput = () => {
        this.names[id] = input.value;
        this.drawReport();
      };
      return labelled(say(id), input);
    });
    this.drawSteps();
    return el("div", {}, el("section", "row screen-only", ...fields), this.list, this.report);
  }

  update(): void {
    const { values, status } = this.session;
    const changed = [...values.keys()].filter((name) => values.get(name) !== this.shownValues.get(name));
    if (changed.length === 0 && this.shownUnsaved === status?.fields.get("unsaved")) return;
    for (const { id, restsOn } of stepsFor(values))
      if (changed.some((name) => restsOn?.test(name))) this.results.delete(id);
    [this.shownValues, this.shownUnsaved] = [values, status?.fields.get("unsaved")];
    this.drawSteps();
  }

  private drawSteps(): void {
    const steps = stepsFor(this.session.values);
    const part = (engine: Step["engine"]) => {
      const own = steps.filter((step) => step.engine === engine);
      const list = el(
        "ol",
        { className: "steps", start: steps.indexOf(own[0]) + 1 },
        ...own.map((step) => this.item(step)),
      );
      return el(
        "section",
        {},
        el("h2", {}, say(engine)),
        engine === "engineOn" && el("p", "hint", say("mayMove")),
        list,
      );
    };
    refill(this.list, [part("engineOff"), part("engineOn")]);
    this.drawReport();
  }

  private item(step: Step): HTMLElement {
    const { id, check } = step;
    const [result, question] = [this.results.get(id), this.questions.get(id)];
    const prompt = this.running?.id === id ? say(this.running.prompt) : question?.detail();
    const answer = (phrase: Phrase, given: Result) =>
      action(phrase, () => this.answer(id, given), "", `${id}-${phrase}`);
    const asks = !check || question !== undefined;
    return el(
      "li",
      { id, className: result?.outcome ?? "" },
      el("p", {}, step.text()),
      prompt !== undefined && el("p", { className: "note warning", role: "status" }, prompt),
      result && el("p", "outcome", el("strong", {}, say(result.outcome)), ` ${result.detail?.() ?? ""}`),
      el(
        "div",
        "row",
        check && action("check", () => this.run(id, check), "primary", `${id}-check`),
        asks && answer("pass", { outcome: "pass", by: "byEye" }),
        asks && answer("fail", { outcome: "fail", by: "byEye" }),
        answer("skip", SKIPPED),
      ),
    );
  }

  private async answer(id: string, result: Result): Promise<void> {
    if (this.running?.id === id) {
      this.running = undefined;
      this.session.stop();
    }
    this.results.set(id, result);
    await this.endQuestion(id);
  }

  private async endQuestion(id: string): Promise<void> {
    const release = this.questions.get(id)?.release;
    this.questions.delete(id);
    this.drawSteps();
    if (release !== undefined && this.session.status?.state === "manual") await this.session.command(release);
  }

  private async run(id: string, check: NonNullable<Step["check"]>): Promise<void> {
    if (this.running) throw new Refusal(say("oneAtATime"));
    const { stops } = this.session;
    const running = { id, prompt: "checking" as Phrase };
    this.running = running;
    this.results.delete(id);
    const prompt = (phrase: Phrase) => {
      running.prompt = phrase;
      this.drawSteps();
    };
    prompt("checking");
    try {
      for (const asked of [...this.questions.keys()]) await this.endQuestion(asked);
      const finding = await check({
        session: this.session,
        prompt,
        isCancelled: () => this.session.stops !== stops,
      });
      if (this.session.stops !== stops) return;
      if (finding.passed === undefined) this.questions.set(id, finding);
      else
        this.results.set(id, {
          outcome: finding.passed ? "pass" : "fail",
          by: "byReading",
          detail: finding.detail,
        });
    } finally {
      if (this.running === running) this.running = undefined;
      this.drawSteps();
    }
  }

  /** A step that was never touched counts as skipped. */
  private drawReport(): void {
    const { values, version } = this.session;
    const rows = stepsFor(values).map((step) => ({ step, ...(this.results.get(step.id) ?? SKIPPED) }));
    const has = (wanted: Result["outcome"]) => rows.some(({ outcome }) => outcome === wanted);
    const overall = has("fail") ? "fail" : has("skipped") ? "incomplete" : "pass";
    refill(this.report, [
      el("h2", {}, say("report")),
      this.isSimulated && el("p", "note warning", say("simulated")),
      table(
        [],
        [
          [say("rigName"), this.names.rigName],
          [say("technician"), this.names.technician],
          [say("date"), clockText(Date.now()).slice(0, 16)],
          [say("firmware"), version],
          [say("outcome"), el("strong", { id: "overall", className: overall }, say(overall))],
        ],
      ),
      table(
        [],
        rows.map(({ step, outcome, by, detail }, at) => [
          el("span", {}, `${at + 1}. ${step.text()}`, detail && el("small", {}, detail())),
          el("span", {}, el("strong", outcome, say(outcome)), by && el("small", {}, say(by))),
        ]),
      ),
      el("h3", {}, say("settings")),
      this.shownUnsaved && el("p", "note warning", say("unsaved", this.shownUnsaved)),
      el(
        "ul",
        "columns",
        ...[...values].map(([name, value]) => el("li", {}, `${name} = ${shownValue(value)}`)),
      ),
      action("print", () => print(), "primary screen-only"),
    ]);
  }
}
