// The simulator tab: pick a start and actions, go back, or run at random.

import { element } from "../../dom";
import type { Actions, Edge, StateInfo } from "../contract";
import { inspector } from "../inspector";
import { Panel, type Wait } from "../panel";
import type { Session } from "../session";
import { type Trace, traceGraph } from "../trace";
import { amount, ENVIRONMENT, plural, stateKey } from "../vocabulary";
import { action, type Content, chooser, enabledIf, iconButton, row, sign } from "../widgets";
import { nextSteps, possibilities } from "./choices";
import { type Prospects, prospects, randomBelow, randomStep, replay, type Visit } from "./run";

const BURST = 10;
const AGENTS_LISTED = 5;
const DRAWN_POSSIBLE = 4;

export class SimulatorPanel extends Panel {
  /** The model that the run was last found to be a run of. */
  private validFor: Session["words"] | null = null;
  private visits: Visit[] = [];
  /** Which initial state the run starts from, if it was picked here. */
  private start: bigint | null = 0n;
  private startCount = 0n;
  private chosen: Actions = {};
  private watched: string | null = null;
  private inspected: number | null = null;
  private whole = false;

  startAt(session: Session, info: StateInfo): void {
    this.validFor = session.words;
    this.start = null;
    this.setRun([{ to: info }]);
  }

  present(session: Session): void {
    this.session = session;
    this.update();
  }

  protected select(id: number | null): void {
    this.inspected = id;
    this.update();
  }

  private setRun(visits: Visit[]): void {
    this.visits = visits;
    this.chosen = {};
    this.inspected = null;
  }

  private async begin({ queries }: Session, start: bigint, wait: Wait): Promise<void> {
    const { states } = await wait(queries.states({ kind: "initial" }, String(start), 1));
    this.start = start;
    this.setRun(states.map((to) => ({ to })));
  }

  private update(change?: (session: Session, wait: Wait) => Promise<void> | void): void {
    const { session } = this;
    if (!session) return;
    const { queries, words } = session;
    this.run(async (wait) => {
      this.startCount = BigInt((await wait(queries.states({ kind: "initial" }, "0", 0))).total);
      if (this.validFor !== words) {
        this.setRun(await wait(replay(queries, words.knowers, this.visits)));
        this.start = null;
        if (this.visits.length === 0) await this.begin(session, 0n, wait);
        if (!words.knowers.includes(this.watched ?? "")) this.watched = null;
        this.validFor = words;
      }
      await change?.(session, wait);
      const here = this.visits.at(-1)?.to;
      if (!here) {
        this.clear("The model has no initial state.");
        return;
      }
      const listed = this.knowers(session).filter((agent, place) => place < AGENTS_LISTED || agent === this.watched);
      this.render(session, here, await wait(prospects(queries, here, this.chosen, listed)));
    }, this.validFor === words);
  }

  private knowers({ words }: Session): string[] {
    return words.knowers.filter((agent) => agent !== ENVIRONMENT && words.shows(agent));
  }

  private stepAtRandom(count: number): void {
    this.update(async ({ queries }, wait) => {
      for (let left = count; left > 0; left--) {
        const here = this.visits.at(-1)?.to;
        const visit = here && (await wait(randomStep(queries, here, this.chosen)));
        if (!visit) return;
        this.setRun([...this.visits, visit]);
      }
    });
  }

  private cut(length: number): void {
    this.update(() => this.setRun(this.visits.slice(0, length)));
  }

  /** The run, and after it some states that the watched agent cannot tell from its end. */
  private trace(here: StateInfo, { possible }: Prospects): Trace {
    const last = this.visits.length - 1;
    const others = (possible.get(this.watched ?? "")?.states ?? [])
      .filter(({ state }) => stateKey(state) !== stateKey(here.state))
      .slice(0, DRAWN_POSSIBLE);
    const agents = [this.watched ?? ""];
    const edges: Edge[] = [
      ...this.visits.slice(1).map(({ actions }, from): Edge => ({ from, to: from + 1, kind: "step", actions })),
      ...others.map((_, place): Edge => ({ from: last, to: last + 1 + place, kind: "indistinguishable", agents })),
    ];
    const nodes = [...this.visits.map(({ to }) => to), ...others].map((info, id) => ({ ...info, id, claims: [] }));
    return { nodes, edges, subformulae: [] };
  }

  private startPicker(): Content[] {
    const { start, startCount } = this;
    const begin = (index: () => bigint) => (): void =>
      this.update((session, wait) => this.begin(session, index(), wait));
    const label = start === null ? plural(startCount, "start") : `Start ${amount(start + 1n)} of ${amount(startCount)}`;
    if (startCount === 1n)
      return this.visits[0]?.to.initial
        ? []
        : [
            action(
              begin(() => 0n),
              "Initial state",
            ),
          ];
    return [
      iconButton(
        "left",
        "Previous start",
        begin(() => ((start ?? 0n) + startCount - 1n) % startCount),
      ),
      element("span", {}, label),
      iconButton(
        "right",
        "Next start",
        begin(() => ((start ?? -1n) + 1n) % startCount),
      ),
      action(
        begin(() => BigInt(randomBelow(String(startCount)))),
        "Random start",
      ),
    ];
  }

  private render(session: Session, here: StateInfo, ahead: Prospects): void {
    const { words, settings, light } = session;
    const last = this.visits.length - 1;
    const trace = this.trace(here, ahead);
    const shown = trace.nodes[this.inspected ?? last] ?? { ...here, id: last };
    const wanted = [last, last - 1, shown.id];
    const graph = traceGraph(trace, words, { title: "Simulated run", wanted: this.whole ? null : wanted });
    graph.nodes.find(({ id }) => id === last)?.marks.push("now");

    const watch = (agent: string | null): void =>
      this.update(() => {
        this.watched = agent;
      });
    const unlisted = this.knowers(session).filter((agent) => !ahead.possible.has(agent));
    const steering = [
      nextSteps(words, here, ahead, this.chosen, {
        choose: (chosen) =>
          this.update(() => {
            this.chosen = chosen;
          }),
        take: (step) => this.update(() => this.setRun([...this.visits.slice(0, last + 1), step])),
      }),
      possibilities(words, ahead, this.watched, watch),
      ...(unlisted.length > 0
        ? [chooser("Another agent", ["More…", ...unlisted], 0, (n) => watch(unlisted[n - 1] ?? null))]
        : []),
    ];
    const details = inspector(session, {
      id: shown.id,
      info: shown,
      before: shown.id > last ? here.state : this.visits[shown.id - 1]?.to.state,
      extras: shown.id < last ? [row(action(() => this.cut(shown.id + 1), "Go back to here"))] : [],
      onClose: shown.id === last ? undefined : () => this.select(null),
    });
    const flip = (): void =>
      this.update(() => {
        this.whole = !this.whole;
      });
    const folds = this.whole || graph.nodes.length < trace.nodes.length;
    this.fill({
      head: [
        row(
          ...this.startPicker(),
          element("span", { class: "v-spacer" }),
          enabledIf(
            last > 0,
            action(() => this.cut(1), "Restart"),
          ),
          enabledIf(
            last > 0,
            action(() => this.cut(last), sign("left"), "Back"),
          ),
          enabledIf(
            !here.deadlock,
            action(() => this.stepAtRandom(1), "Random step"),
          ),
          enabledIf(
            !here.deadlock,
            action(() => this.stepAtRandom(BURST), `Run ${BURST} steps`),
          ),
        ),
      ],
      side: shown.id === last ? [...steering, details] : [details],
      controls: [
        element("span", { class: "v-caption" }, `${plural(last, "step")} taken.`),
        ...(folds ? [action(flip, this.whole ? "Abridge" : "Show every step")] : []),
      ],
    });
    this.draw(graph, { selected: shown.id, from: shown.id - 1 }, settings.table);
    if (this.element.isConnected) light(this.visits[shown.id]?.fired ?? []);
  }
}
