// Several plays from one state are drawn side by side, each under a heading that says whose it is and how it turns out.

import type { Evidence, Play } from "../../engine/types";
import type { Graph, GraphEdge, GraphNode, HeadingLine, Lane } from "../picture/graph";
import { clipped, wrapped } from "../picture/type";
import { forEver, stepEdge } from "../words/actions";
import type { Cast } from "../words/cast";
import { andMore, listed, plural } from "../words/phrases";
import { comparedNode } from "../words/states";
import type { Telling } from "../words/story";
import { loopIn, type Trace, type TraceNode } from "../words/trace";
import { followedBy, gainsOf, nameOfPlay, partingOf, playLeft, statesOf, stepsOf } from "./plays";

/** The moments that are drawn, for ever less room. */
const MOMENTS = [8, 6, 5, 4, 3];
/** The characters of a heading's line, so that two lanes fit beside the tables; and the lines for one thing. */
const HEADING = { length: 28, lines: 2 };
/** What a heading lists: the agents with their strategies, the goals of those who leave the play, and the gains. */
const MOST_LISTED = { followers: 3, goals: 3, gains: 2 };
/** The agents whose actions label the step that deviates. */
const MOST_DEVIATORS = 3;

interface Scenery {
  evidence: Evidence;
  trace: Trace;
  cast: Cast;
}

/** Whether the trace is nothing but several plays from its first state, which share no other. */
export function hasLanes(evidence: Evidence, trace: Trace): boolean {
  const { plays = [] } = evidence;
  const later = plays.flatMap((play) => statesOf(evidence, play).slice(1));
  const steps = plays.flatMap(({ edges }) => edges);
  return (
    plays.length > 1 &&
    plays.every(({ claim }) => claim.node === 0) &&
    later.length === trace.nodes.length - 1 &&
    new Set(later).size === later.length &&
    steps.length === trace.edges.length
  );
}

function lines(text: string, ink: HeadingLine["ink"]): HeadingLine[] {
  return wrapped(text, HEADING.length, HEADING.lines).map((line) => ({ text: line, ink }));
}

function headingOf(evidence: Evidence, play: Play): HeadingLine[] {
  const { plays = [], subformulae, strategies } = evidence;
  const { deviation, profile } = play;
  const outcome = (subformula: number, holds: boolean): HeadingLine[] =>
    lines(`${holds ? "✓" : "✗"} ${subformulae[subformula]?.text}`, holds ? "good" : "muted");
  if (deviation) {
    const { agents, subformula, holds } = deviation;
    const gained = gainsOf(evidence, deviation);
    const verb = agents.length > 1 ? "deviate" : "deviates";
    const title = `${listed(agents)} ${verb} to ${listed(followedBy(evidence, play, agents))}`;
    return [
      { text: clipped(title, 2 * HEADING.length), ink: "deviation" },
      ...(gained.length > 0 ? lines(`and gains ${andMore(gained, MOST_LISTED.gains).join(", ")}`, "deviation") : []),
      ...outcome(subformula, holds),
    ];
  }
  // A strategy with no choice to make is no news.
  const following = profile
    .filter(({ strategy }) => strategies[strategy]?.rows.length)
    .map(({ agent, strategy }) => `${agent} follows ${strategies[strategy]?.variable}`);
  const left = plays.filter((other) => playLeft(evidence, other) === play).flatMap((other) => other.deviation ?? []);
  return [
    { text: nameOfPlay(evidence, play), ink: "text" },
    ...andMore(following, MOST_LISTED.followers).flatMap((text) => lines(text, "muted")),
    ...left.slice(0, MOST_LISTED.goals).flatMap(({ subformula, held }) => outcome(subformula, held)),
  ];
}

/** The start, where plays part, where they end or loop, and what is wanted; then the earliest, up to `count` in all. */
function tellingTimes(evidence: Evidence, wanted: readonly number[], count: number): number[] {
  const { plays = [] } = evidence;
  const runs = plays.map((play) => statesOf(evidence, play));
  const timesOf = (id: number | undefined): number[] => runs.map((run) => run.indexOf(id ?? -1));
  const ends = plays.flatMap((play) => timesOf(stepsOf(evidence, play).at(-1)?.to));
  const partings = plays.flatMap((play) => [partingOf(evidence, play), partingOf(evidence, play) + 1]);
  const longest = Math.max(...runs.map(({ length }) => length));
  const distinct = (times: number[]): number[] => [...new Set(times)].filter((time) => time >= 0 && time < longest);
  const needed = distinct([0, ...partings, ...ends, ...wanted.flatMap(timesOf)]);
  const ranked = distinct([...needed, ...Array(longest).keys()]);
  return ranked.slice(0, Math.max(count, needed.length)).sort((a, b) => a - b);
}

/** The step after `time` others, with only what the deviators do, and what they would have done. */
function deviating(evidence: Evidence, play: Play, time: number, cast: Cast): Partial<GraphEdge> {
  const left = playLeft(evidence, play) ?? play;
  const [own = {}, former = {}] = [play, left].map((either) => stepsOf(evidence, either)[time]?.actions);
  const agents = Object.keys(own).filter((agent) => own[agent] !== former[agent] && cast.shows(agent));
  if (agents.length === 0 || agents.length > MOST_DEVIATORS) return { deviates: true };
  const full = agents.flatMap((agent) => [`${agent}: ${own[agent]}`, `not ${former[agent]}`]);
  return { deviates: true, labels: [full, agents.map((agent) => own[agent] ?? "")] };
}

/** The steps of a play from each of `times` to the next, and round its loop. `cardOf` gives a state's card. */
function edgesOf(
  { evidence, trace, cast }: Scenery,
  play: Play,
  times: readonly number[],
  cardOf: (id: number) => number,
): GraphEdge[] {
  const [steps, parting] = [stepsOf(evidence, play), partingOf(evidence, play)];
  const loop = loopIn(steps);
  return times.flatMap((time, place) => {
    const stretch = steps.slice(time, times[place + 1]);
    const [first, last] = [stretch[0], stretch.at(-1)];
    if (!first || !last) return [];
    const [from, to, description] = [cardOf(first.from), cardOf(last.to), plural(stretch.length, "step")];
    const plain: GraphEdge =
      first === last
        ? stepEdge([from, to], [first.actions ?? {}], cast, trace.enabled.get(first.from))
        : { from, to, kind: "skip", labels: [[description]], description };
    const edge = {
      ...plain,
      inLoop: loop.includes(first),
      ...(time === parting && deviating(evidence, play, time, cast)),
    };
    return last === loop.at(-1) ? forEver(edge) : edge;
  });
}

function lanesGraph(scenery: Scenery, telling: Telling, times: number[]): Graph {
  const { evidence, trace, cast } = scenery;
  const { plays = [] } = evidence;
  const runs = plays.map((play) => statesOf(evidence, play).map((id) => trace.nodes[id] as TraceNode));
  const drawn = runs.flatMap((run) => times.flatMap((time) => run[time] ?? []));
  const differing = cast.differing(drawn.map(({ state }) => state));
  const [nodes, edges, lanes]: [GraphNode[], GraphEdge[], Lane[]] = [[], [], []];
  for (const [place, play] of plays.entries()) {
    const run = runs[place] ?? [];
    const rival = runs[play.deviation?.from ?? (place === 0 ? 1 : 0)] ?? run;
    // Each lane has a card of its own for the state where they all start.
    const cardOf = (id: number): number => (id === 0 && place > 0 ? trace.nodes.length + place : id);
    const own = times.filter((time) => time < run.length);
    const cards = own.map((time): GraphNode => {
      const node = run[time] as TraceNode;
      const plain = comparedNode(node, rival[time] ?? rival.at(-1) ?? node, differing, cast);
      const more = play.truncated && node === run.at(-1) ? "1" : undefined;
      return { ...plain, ...telling.annotate(node), more, id: cardOf(node.id), number: node.id };
    });
    nodes.push(...cards);
    edges.push(...edgesOf(scenery, play, own, cardOf));
    lanes.push({ heading: headingOf(evidence, play), members: cards.map(({ id }) => id) });
  }
  return { title: telling.title, genre: "story", nodes, edges, classes: [], lanes, scrolls: true };
}

/** Versions of the picture for ever less room. */
export function lanesGraphs(scenery: Scenery, telling: Telling): Graph[] {
  const { wanted } = telling;
  const choices = (wanted ? MOMENTS : [Infinity]).map((count) => tellingTimes(scenery.evidence, wanted ?? [], count));
  const distinct = choices.filter((times, place) => times.length !== choices[place - 1]?.length);
  return distinct.map((times) => lanesGraph(scenery, telling, times));
}
