// The viewer's state, and the transitions that are not one tab's own. Only the tab in view asks the engine anything.

import { batch, computed, signal } from "@preact/signals";
import type { Queries } from "../engine/queries";
import type { Diagnostic, Recall, StateInfo } from "../engine/types";
import { Camera } from "./canvas/camera";
import { type Context, type Place, readContext, readSurvey, type Survey, type Topic } from "./context";
import { EvidenceTab } from "./evidence/tab";
import { opensOnKnowledge } from "./model/plan";
import { ModelTab } from "./model/tab";
import type { Scene } from "./picture/scene";
import { type Point, stateOf } from "./points";
import { ProtocolTab } from "./protocol/tab";
import { readSettings, type Settings, writeSettings } from "./settings";
import { SimulatorTab } from "./simulator/tab";
import { Task, type Wait } from "./task";
import { Cast } from "./words/cast";

export interface Subject {
  queries: Queries;
  formula: string | null;
  /** Shown in place of the formula's evidence. */
  warning: Diagnostic | null;
  /** The texts of all the model's formulae. */
  formulae: readonly string[];
}

export interface LineRange {
  line: number;
  end_line: number;
}

export interface ViewerProps {
  /** Null while there is no checked model. A new object starts the evidence afresh. */
  subject: Subject | null;
  /** Whether the text has changed since the check. */
  stale: boolean;
  /** Plain JSON that only the viewer reads. Null lets it choose how the model opens. */
  view: unknown;
  onView(view: unknown): void;
  /** Lines to light in the editor; none clears them. */
  onLight(ranges: LineRange[]): void;
  /** Checks again with that much recall, where that can be offered. */
  onRecall?(recall: Recall): void;
}

export class ViewerStore {
  readonly settings = signal<Settings>(readSettings(null));
  readonly context = signal<Context | null>(null);
  readonly presenting = signal(false);
  /** What is on the screen, for the exports. */
  readonly scene = signal<Scene | null>(null);
  readonly camera = new Camera();
  readonly loading = new Task();
  readonly tabs = {
    evidence: new EvidenceTab(),
    model: new ModelTab(),
    simulator: new SimulatorTab(),
    protocol: new ProtocolTab(),
  };
  readonly #naming = computed(() => JSON.stringify([this.settings.value.hidden, this.settings.value.plain]));
  /** How the model is spoken of, given what the user hides. */
  readonly cast = computed(() => {
    const [survey, [hidden, plain]] = [this.context.value?.survey, JSON.parse(this.#naming.value)];
    return survey ? new Cast(survey, hidden, plain) : null;
  });
  #props: ViewerProps | undefined;
  /** The view as it was last given or reported. */
  #view: unknown;
  #survey: { queries: Queries; result: Promise<Survey> } | undefined;

  receive(props: ViewerProps): void {
    const before = this.#props;
    this.#props = props;
    const isNewView = props.view !== before?.view && props.view !== this.#view;
    batch(() => {
      if (isNewView) {
        this.#view = props.view;
        this.settings.value = readSettings(props.view);
      }
      if (props.subject !== before?.subject) this.#load(props.subject);
      else if (isNewView) this.#refresh();
    });
  }

  change(changes: Partial<Settings>): void {
    this.settings.value = { ...this.settings.value, ...changes };
    this.#view = writeSettings(this.settings.value);
    this.#props?.onView(this.#view);
    this.#refresh();
  }

  get onRecall(): ViewerProps["onRecall"] {
    return this.#props?.onRecall;
  }

  present(presenting: boolean): void {
    this.presenting.value = presenting;
  }

  /** Shows why `topic` has its truth value at `place`. */
  explain(topic: Topic, place: Place): void {
    const context = this.context.value;
    if (!context) return;
    this.tabs.evidence.explain(context, topic, place, this.settings.value.tab);
    this.change({ tab: "evidence" });
  }

  /** Goes back from the answer to a "why?", to where it was asked. */
  back(): void {
    this.change({ tab: this.tabs.evidence.back() });
  }

  /** Shows a state in the model: inspected, or else among what `agents` take for it, coloured by `colour`. */
  explore(info: StateInfo, about?: { colour: string; agents: string[] }): void {
    this.tabs.model.aimAt(stateOf(info), !about);
    const relations = about && { colour: about.colour, agents: about.agents, time: about.agents.length === 0 || null };
    this.change({ tab: "model", groups: [], moment: null, ...relations });
  }

  simulate(point: Point): void {
    const context = this.context.value;
    if (context) this.tabs.simulator.startAt(context, point);
    this.change({ tab: "simulator" });
  }

  /** The last picture stays until the next is ready, so that a recheck does not flicker. */
  #load(subject: Subject | null): void {
    for (const tab of Object.values(this.tabs)) tab.task.cancel();
    if (!subject) {
      this.loading.cancel();
      this.#forget();
      return;
    }
    const { queries, formula, warning, formulae } = subject;
    if (queries !== this.#survey?.queries) this.#survey = { queries, result: readSurvey(queries, formulae) };
    const { result } = this.#survey;
    const work = async (wait: Wait): Promise<void> => {
      const context = await wait(readContext(await wait(result), formula, warning));
      this.context.value = context;
      const first = opensOnKnowledge(context) || (formulae.length === 0 && !warning) ? "model" : "evidence";
      if ((this.#view ?? null) === null) this.change({ tab: first });
      else this.#refresh();
    };
    this.loading.run(work, () => this.#forget());
  }

  #forget(): void {
    this.context.value = null;
    this.presenting.value = false;
    this.#survey = undefined;
    this.tabs.evidence.trail.value = [];
    this.tabs.model.state.value = null;
    this.tabs.protocol.state.value = null;
  }

  #refresh(): void {
    const [context, settings] = [this.context.value, this.settings.value];
    const subject = this.#props?.subject;
    const isCurrent = context?.queries === subject?.queries && context?.formula === subject?.formula;
    if (context && isCurrent) this.tabs[settings.tab].present(context, settings);
  }
}
