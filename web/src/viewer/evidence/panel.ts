// The evidence tab: the story of a verdict, its picture, a walk through it, and the questions that lead on from it.

import { button, element } from "../../dom";
import type { Diagnostic, Evidence, Node } from "../contract";
import { clipped } from "../graph/card";
import { inspector } from "../inspector";
import { Panel, type Wait } from "../panel";
import { findStep, type Place, type Session, type Topic } from "../session";
import { renderSentence } from "../text";
import { traceGraph } from "../trace";
import { plural } from "../vocabulary";
import { action, type Content, enabledIf, iconButton, row, section, sign, truthTag } from "../widgets";
import { Exhibit, isUniform } from "./exhibit";
import { continuations, type Hooks, story } from "./story";
import { strategyTables } from "./strategy";
import { caption, mentioned } from "./walk";

function kindOf({ kind, strategies }: Evidence): string {
  if (kind === "witness") return strategies.some((table) => table.claim) ? "Strategy" : "Witness";
  return { counterexample: "Counterexample", deadlock: "Deadlock", blocked: "Blocked assignment" }[kind];
}

export class EvidencePanel extends Panel {
  private warning: Diagnostic | null = null;
  /** The verdict's evidence, and then the answer to each "why?". */
  private trail: Exhibit[] = [];
  private readonly caption = element("span", { class: "v-caption", "aria-live": "polite" });

  /** Shows the trace of `warning` in place of the selected formula's evidence, or stops doing so. */
  setWarning(warning: Diagnostic | null): void {
    if (warning || this.warning) this.session = null;
    this.warning = warning;
  }

  present(session: Session): void {
    if (session === this.session) {
      this.render();
      return;
    }
    this.session = session;
    this.trail = [];
    const { warning } = this;
    const { formula, queries } = session;
    if (!warning && formula === null) {
      this.clear("Choose a formula to see why it holds or fails.");
      return;
    }
    this.run(async (wait) => {
      const evidence = await wait(warning ? traceOf(session, warning) : queries.evidence(formula ?? ""));
      await this.open(session, new Exhibit(evidence, formula ?? ""), wait);
    }, false);
  }

  /** Shows why `topic` has its truth value at `place`, which the user met in `session.settings.tab`. */
  explain(session: Session, topic: Topic, place: Place): void {
    const { queries, settings } = session;
    if (session !== this.session) this.trail = [];
    this.session = session;
    const [tab, verdict] = [settings.tab, this.trail[0]];
    settings.change({ tab: "evidence" });
    this.run(async (wait) => {
      const evidence = await wait(queries.explain(topic.formula, topic.subformula, place.info.state));
      const uniform = verdict?.uniform ?? isUniform(await wait(queries.evidence(topic.formula)));
      await this.open(session, new Exhibit(evidence, topic.formula, { tab, state: place.id, uniform }), wait);
      this.head.querySelector("button")?.focus({ preventScroll: true });
    }, verdict !== undefined);
  }

  protected select(id: number | null): void {
    const exhibit = this.trail.at(-1);
    if (!exhibit) return;
    exhibit.goTo(id);
    exhibit.inspecting = id !== null;
    this.render();
  }

  private async open(session: Session, exhibit: Exhibit, wait: Wait): Promise<void> {
    const [first] = exhibit.unfinished();
    // A lone state says nothing, so it comes with some of the states that its claim is about.
    if (first && exhibit.trace.edges.length === 0 && exhibit.canSample(first.claim)) {
      await wait(exhibit.addSamples(session, first.node, first.claim));
    }
    this.trail.push(exhibit);
    this.render();
    for (const scrolled of [this.element, this.head]) scrolled.scrollTop = 0;
  }

  private back(session: Session): void {
    const tab = this.trail.pop()?.origin?.tab ?? "evidence";
    if (this.trail.length === 0) this.session = null;
    session.settings.change({ tab });
  }

  private hooks(session: Session, exhibit: Exhibit): Hooks {
    return {
      link: (id, text) => button({ class: "v-link" }, () => this.select(id), text),
      addSamples: ({ node, claim }) =>
        this.run(async (wait) => {
          await wait(exhibit.addSamples(session, node, claim));
          this.render();
        }),
    };
  }

  private render(): void {
    const [session, exhibit] = [this.session, this.trail.at(-1)];
    if (!session || !exhibit) return;
    const { trace, moment, evidence, sentences } = exhibit;
    if (trace.nodes.length === 0 && evidence.strategies.length === 0) {
      this.clear(sentences.join(" "));
      return;
    }
    const added = trace.nodes.slice(evidence.nodes.length).filter(({ claims }) => claims.length > 0);
    const wanted = [...sentences.flatMap(mentioned), ...added.map(({ id }) => id), ...(moment ? [moment.node] : [])];
    const graph = traceGraph(trace, session.words, {
      title: kindOf(evidence),
      wanted: exhibit.whole ? null : wanted,
    });
    const hooks = this.hooks(session, exhibit);
    const tables = evidence.strategies.flatMap((table) =>
      strategyTables(table, evidence.nodes, session.words, hooks.link),
    );
    const scroller = { class: "v-strategies", tabindex: "0", role: "group", "aria-label": "Strategies" };
    this.fill({
      head: [this.heading(session, exhibit), story(session, exhibit, hooks)],
      side: moment && exhibit.inspecting ? [this.inspect(session, exhibit)] : [],
      controls: this.stepper(session, exhibit, graph.nodes.length),
      below: tables.length > 0 ? [element("div", scroller, ...tables)] : [],
    });
    const later = exhibit.stepping ? exhibit.moments.slice((exhibit.position ?? 0) + 1) : [];
    const ahead = new Set(later.filter(({ again }) => !again).map(({ node }) => node));
    this.draw(graph, { selected: moment?.node ?? null, from: moment?.edge?.from, ahead }, session.settings.table);
    void this.lightLines(session, exhibit);
  }

  private async lightLines({ queries, light }: Session, exhibit: Exhibit): Promise<void> {
    const { moment, trace } = exhibit;
    const [from, to] = [moment?.edge?.from, moment?.node].map((id) => trace.nodes[id ?? -1]?.state);
    const actions = moment?.edge?.actions;
    // The highlight is a courtesy: the step is shown whether or not its lines are found.
    const step = from && to && actions && (await findStep(queries, from, actions, to).catch(() => undefined));
    if (exhibit === this.trail.at(-1) && moment === exhibit.moment && this.element.isConnected) {
      light(step?.fired ?? []);
    }
  }

  private heading(session: Session, exhibit: Exhibit): HTMLElement {
    const { evidence, origin } = exhibit;
    const claim = evidence.nodes[0]?.claims[0];
    const text = claim ? exhibit.subformula(claim).text : "";
    const formula = element("code", { class: "v-subject", title: text }, text);
    if (!origin) return row(truthTag(evidence.kind === "witness", kindOf(evidence)), formula);
    const where = origin.state === 0 ? "in state 0" : `in state ${origin.state}, which is state 0 below`;
    const back = action(() => this.back(session), sign("left"), "Back");
    return row(back, formula, truthTag(evidence.kind === "witness"), element("span", { class: "v-hint" }, where));
  }

  private inspect(session: Session, exhibit: Exhibit): HTMLElement {
    const { trace, moment } = exhibit;
    const node = trace.nodes[moment?.node ?? 0] as Node;
    const claims = node.claims.slice(0, 12).map((claim) => {
      const { text } = exhibit.subformula(claim);
      const statement = element("code", { title: text }, clipped(text, 90));
      const ways = continuations(session, exhibit, this.hooks(session, exhibit), { node, claim });
      return element("div", { class: "v-claim" }, truthTag(claim.holds), " ", statement, row(...ways));
    });
    const onClose = (): void => {
      exhibit.inspecting = false;
      this.render();
    };
    const before = trace.nodes[moment?.edge?.from ?? -1]?.state;
    return inspector(session, {
      id: node.id,
      info: node,
      before,
      onClose,
      extras: claims.length > 0 ? [section("Claims", ...claims)] : [],
    });
  }

  private stepper({ words }: Session, exhibit: Exhibit, drawn: number): Content[] {
    const { position, moments, moment, trace } = exhibit;
    const step = (to: number | null) => (): void => {
      Object.assign(exhibit, { position: to, stepping: to !== null });
      this.render();
    };
    const next = (position ?? -1) + 1;
    const forward = button(
      { class: "v-button v-primary" },
      step(next),
      moment ? "Next" : "Step through",
      sign("right"),
    );
    const flip = (): void => {
      exhibit.whole = !exhibit.whole;
      this.render();
    };
    const fold = action(flip, exhibit.whole ? "Abridge" : `Show all ${plural(trace.nodes.length, "state")}`);
    const count = element("span", { class: "v-hint" }, `${next} of ${moments.length} · `);
    this.caption.replaceChildren(
      ...(moment && moments.length > 1 ? [count, renderSentence(caption(moment, words))] : []),
    );
    const walking = [
      enabledIf(position !== null, iconButton("left", "Previous", step(position ? position - 1 : null))),
      enabledIf(next < moments.length, forward),
    ];
    const folding = drawn < trace.nodes.length || (exhibit.whole && drawn > 12);
    const toTable = action(() => this.below.scrollIntoView({ block: "nearest" }), sign("table"), "Strategy table");
    const extras = [folding && fold, exhibit.evidence.strategies.length > 0 && !moment && toTable];
    return [...(moments.length > 1 ? walking : []), ...extras.flatMap((extra) => extra || []), this.caption];
  }
}

async function traceOf({ queries }: Session, warning: Diagnostic): Promise<Evidence> {
  const { diagnostics } = await queries.traceWarnings();
  const alike = diagnostics.filter(({ message }) => message === warning.message);
  const same = alike.find(({ line, column }) => line === warning.line && column === warning.column) ?? alike[0];
  if (!same?.evidence) throw new Error("there is no trace for this warning in the model as last checked");
  return same.evidence;
}
