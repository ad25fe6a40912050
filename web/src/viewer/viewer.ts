// The viewer: three tabs on one checked model. Only the tab in view is in the document, and only it asks the engine.

import { button, element } from "../dom";
import type { Diagnostic, Queries, ViewerHost, ViewerTab, ViewState } from "./contract";
import { EvidencePanel } from "./evidence/panel";
import { exportMenu } from "./export/menu";
import { HidingMenu } from "./hiding";
import { ModelPanel } from "./model/panel";
import { sentenceCase } from "./panel";
import { type Navigator, readTopics, readVocabulary, type Session } from "./session";
import { Settings, TABS } from "./settings";
import { SimulatorPanel } from "./simulator/panel";
import type { Vocabulary } from "./vocabulary";
import { sign } from "./widgets";

const ORDER = Object.keys(TABS) as ViewerTab[];

export class Viewer {
  readonly element = element("div", { class: "viewer" });
  private readonly settings = new Settings(() => {
    this.present();
    this.host.viewChanged();
  });
  private readonly panels = { evidence: new EvidencePanel(), model: new ModelPanel(), simulator: new SimulatorPanel() };
  private readonly hiding = new HidingMenu(this.settings);
  private readonly tabs: HTMLElement[];
  private readonly tableSwitch: HTMLElement;
  private readonly staleNote = element("p", { class: "v-stale", hidden: "" }, "Out of date: the text has changed.");
  private readonly slot = element("div", { class: "v-slot" });
  private model: { queries: Queries; words: Promise<Vocabulary> } | null = null;
  private formula: string | null = null;
  private session: Session | null = null;
  /** Counts changes of model and formula, so that a late answer about an old one is dropped. */
  private version = 0;
  private lit = false;

  constructor(private readonly host: ViewerHost) {
    const { settings } = this;
    this.tabs = ORDER.map((tab) => button({ role: "tab" }, () => settings.change({ tab }), TABS[tab]));
    const tabList = element("div", { class: "v-tabs", role: "tablist", "aria-label": "Viewer" }, ...this.tabs);
    tabList.addEventListener("keydown", (event) => this.onTabKey(event));
    const flip = (): void => settings.change({ table: !settings.table });
    this.tableSwitch = button({ class: "v-button v-quiet" }, flip, sign("table"), element("span", {}, "Table"));
    const exporting = exportMenu(() => this.panels[settings.tab].scene, this.element);
    const bar = element("div", { class: "v-bar" }, tabList, this.tableSwitch, this.hiding.element, exporting);
    this.element.append(bar, this.staleNote, this.slot);
    for (const tab of ORDER) this.panels[tab].element.setAttribute("aria-label", TABS[tab]);
    this.setModel(null);
  }

  get view(): ViewState {
    return this.settings.write();
  }

  set view(state: ViewState) {
    this.settings.read(state);
    this.present();
  }

  /** Call this after each check, with null when there is no checked model. */
  setModel(queries: Queries | null): void {
    this.model = queries && { queries, words: readVocabulary(queries, this.settings) };
    this.light([]);
    void this.load();
  }

  /** Says that the text has changed since the check. Line numbers are then wrong, so no lines are lit. */
  setStale(stale: boolean): void {
    this.staleNote.hidden = !stale;
    this.element.classList.toggle("v-outdated", stale);
    if (stale) this.light([]);
  }

  /** The tab stays, since the other two also put the selected formula to use. */
  showFormula(text: string | null): void {
    this.formula = text;
    this.panels.evidence.setWarning(null);
    void this.load();
  }

  showWarning(diagnostic: Diagnostic): void {
    this.panels.evidence.setWarning(diagnostic);
    this.settings.change({ tab: "evidence" });
  }

  private light(ranges: Parameters<ViewerHost["highlightLines"]>[0]): void {
    const wanted = this.staleNote.hidden ? ranges : [];
    if (this.lit || wanted.length > 0) this.host.highlightLines(wanted);
    this.lit = wanted.length > 0;
  }

  private async load(): Promise<void> {
    const version = ++this.version;
    const { model, formula, settings } = this;
    const clear = (message: string): void => {
      for (const tab of ORDER) this.panels[tab].clear(message);
    };
    this.session = null;
    for (const tab of ORDER) this.panels[tab].suspend();
    try {
      if (model) {
        const words = await model.words;
        const topics = await readTopics(model.queries, words, formula);
        if (version !== this.version) return;
        const light: Session["light"] = (ranges) => this.light(ranges);
        const session: Session = {
          ...model,
          words,
          settings,
          formula,
          topics,
          light,
          go: this.navigator(() => session),
        };
        this.session = session;
      } else {
        clear("Check a model to explore it here.");
      }
    } catch (error) {
      if (version !== this.version) return;
      clear(sentenceCase(error instanceof Error ? error.message : String(error)));
    }
    this.present();
  }

  private navigator(session: () => Session): Navigator {
    const { settings, panels } = this;
    return {
      explain: (topic, place) => panels.evidence.explain(session(), topic, place),
      explore: (info, view) => {
        panels.model.aimAt(info, !view);
        const lens = view && { colour: view.colour, agents: new Set(view.agents), time: view.agents.length === 0 };
        settings.change({ tab: "model", ...lens });
      },
      simulate: (info) => {
        panels.simulator.startAt(session(), info);
        settings.change({ tab: "simulator" });
      },
    };
  }

  private present(): void {
    const { settings, session } = this;
    const panel = this.panels[settings.tab];
    for (const [place, tab] of this.tabs.entries()) {
      const chosen = ORDER[place] === settings.tab;
      tab.setAttribute("aria-selected", String(chosen));
      tab.tabIndex = chosen ? 0 : -1;
    }
    this.tableSwitch.setAttribute("aria-pressed", String(settings.table));
    this.hiding.update(session?.words.model ?? null);
    if (panel.element.parentNode !== this.slot) {
      if (this.slot.matches(":focus-within")) this.tabs[ORDER.indexOf(settings.tab)]?.focus();
      this.slot.replaceChildren(panel.element);
      this.light([]);
    }
    if (session) panel.present(session);
  }

  private onTabKey(event: KeyboardEvent): void {
    const place = ORDER.indexOf(this.settings.tab);
    const next = { ArrowLeft: place + 2, ArrowRight: place + 1, Home: 0, End: 2 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    this.tabs[next % 3]?.focus();
    this.tabs[next % 3]?.click();
  }
}
