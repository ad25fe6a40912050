// The model tab: the Kripke structure, or a neighbourhood of it, coloured by any subformula.

import { element } from "../../dom";
import type { StateInfo, StateSet } from "../contract";
import { clipped } from "../graph/card";
import { inspector } from "../inspector";
import { Panel } from "../panel";
import type { Session } from "../session";
import { amount, listed, plural, stateKey } from "../vocabulary";
import { action, type Content, chooser, row, toggle } from "../widgets";
import { type Colouring, modelGraph } from "./picture";
import { MOST_STATES, Region } from "./region";

const AGENT_BUTTONS = 6;

export class ModelPanel extends Panel {
  /** The model that the region is part of. */
  private regionOf: Session["words"] | null = null;
  private region: Region | null = null;
  private selected: number | null = null;
  /** The state to open at, and whether to select it. */
  private destination: { info: StateInfo; select: boolean } | null = null;
  /** The agents whose classes have been fetched around the selected state. */
  private fetched = new Set<string>();
  private colouring: (Colouring & { key: string }) | null = null;

  /** Makes the next presentation centre on a state. */
  aimAt(info: StateInfo, select: boolean): void {
    this.destination = { info, select };
  }

  present(session: Session): void {
    if (session.words !== this.regionOf) this.region = null;
    this.regionOf = session.words;
    this.session = session;
    this.update();
  }

  protected select(id: number | null): void {
    this.selected = id;
    const { settings } = this.session ?? {};
    this.update(async (region) => {
      const vertex = region.vertices[id ?? -1];
      if (vertex && settings) await region.grow(vertex, settings.time, this.agents());
    });
  }

  private agents(): string[] {
    return this.session?.words.knowers.filter((agent) => this.session?.settings.agents.has(agent)) ?? [];
  }

  private update(change?: (region: Region) => Promise<void>): void {
    const { session, destination } = this;
    if (!session) return;
    const { queries, settings, topics } = session;
    this.run(async (wait) => {
      if (!this.region || (destination && !this.region.isWhole)) {
        this.region = await wait(Region.open(queries, settings.time, destination?.info));
        this.selected = null;
        this.colouring = null;
        this.fetched.clear();
      }
      const { region } = this;
      if (destination)
        this.selected = destination.select ? (region.find(stateKey(destination.info.state))?.id ?? null) : null;
      this.destination = null;
      if (change) await wait(change(region));
      // A relation just switched on would show nothing in a neighbourhood that was grown along time.
      const centre = region.vertices[this.selected ?? 0];
      const fresh = this.agents().filter((agent) => !this.fetched.has(agent));
      if (centre) await wait(region.grow(centre, false, fresh));
      this.fetched = new Set([...this.fetched, ...fresh]);

      const topic = topics.find(({ text }) => text === settings.colour);
      const key = JSON.stringify([topic, region.vertices.length]);
      if (!topic) this.colouring = null;
      else if (key !== this.colouring?.key) {
        const states = region.vertices.map(({ info }) => info.state);
        this.colouring = {
          key,
          text: topic.text,
          truths: await wait(queries.truth(topic.formula, topic.subformula, states)),
        };
      }
      this.render(session, region);
    }, this.region !== null);
  }

  private render(session: Session, region: Region): void {
    if (region.vertices.length === 0) {
      this.clear("The model has no initial state.");
      return;
    }
    const { settings, words } = session;
    const { colouring } = this;
    const vertex = region.vertices[this.selected ?? -1];
    const add = (set: StateSet) => (): void => this.update(() => region.addSome(set));
    const extras =
      vertex && !region.isWhole
        ? [row(action(add({ kind: "predecessors", state: vertex.info.state }), "Add predecessors"))]
        : [];
    const starts = region.vertices.filter(({ info }) => info.initial).length;
    const canGrow = !region.isWhole && region.vertices.length < MOST_STATES;
    const showAll = (): void => {
      this.selected = null;
      this.update(() => region.addAll());
    };
    const growing = [
      canGrow && region.total <= MOST_STATES && action(showAll, "Show all"),
      canGrow && starts < region.initialCount && action(add({ kind: "initial" }), "Add initial states"),
    ];
    const graph = modelGraph(region, words, { time: settings.time, agents: this.agents(), colouring });
    const doubters = [
      ...graph.hulls.map(({ agent }) => agent),
      ...graph.edges.flatMap((edge) => (edge.kind === "doubt" ? edge.description : [])),
    ];
    const sure = this.agents().filter((agent) => !doubters.includes(agent));
    const census = this.census(region) + (sure.length > 0 ? ` ${listed(sure)} can tell all of them apart.` : "");
    this.fill({
      head: [row(...this.relations(session), this.colourChooser(session))],
      side: vertex ? [inspector(session, { ...vertex, extras, onClose: () => this.select(null) })] : [],
      controls: [element("span", { class: "v-caption" }, census), ...growing.flatMap((way) => way || [])],
    });
    this.draw(graph, { selected: vertex?.id ?? null }, settings.table);
  }

  private census({ vertices, total, isWhole }: Region): string {
    const drawn = vertices.length;
    const holding = this.colouring?.truths.filter(Boolean).length;
    const truth = holding === undefined ? "" : ` True in ${holding} of them.`;
    if (isWhole) return `${drawn === 1 ? "The only state" : `All ${plural(total, "state")}`}.${truth}`;
    const advice = drawn < MOST_STATES ? "click a state for more." : "no more can be drawn.";
    return `${plural(drawn, "state")} drawn.${truth} ${amount(total - BigInt(drawn))} left out: ${advice}`;
  }

  private relations({ words, settings }: Session): Content[] {
    const inReach = (agent: string, place: number): boolean =>
      settings.agents.has(agent) || words.knowers.length <= AGENT_BUTTONS || place < 3;
    const knowers = words.knowers.filter((agent) => words.shows(agent) || settings.agents.has(agent));
    const buttons = knowers.filter(inReach).map((agent) => {
      const control = toggle(settings.agents.has(agent), (on) => settings.include("agents", agent, on), agent);
      control.classList.add(`v-agent-${words.colour(agent)}`);
      control.title = `Group the states that ${agent} cannot tell apart`;
      return control;
    });
    const others = knowers.filter((agent, place) => !inReach(agent, place));
    const choose = (index: number): void => settings.include("agents", others[index - 1] ?? "", true);
    const more = others.length > 0 ? [chooser("Another agent", ["More…", ...others], 0, choose)] : [];
    return [toggle(settings.time, (time) => settings.change({ time }), "Time"), ...buttons, ...more];
  }

  private colourChooser({ topics, settings }: Session): HTMLElement {
    const chosen = topics.findIndex(({ text }) => text === settings.colour) + 1;
    const options = ["nothing", ...topics.map(({ text }) => clipped(text, 80))];
    const list = chooser("Colour by", options, chosen, (index) =>
      settings.change({ colour: topics[index - 1]?.text ?? null }),
    );
    return element("label", { class: "v-field" }, "Colour by", list);
  }
}
