// The evidence tab: the story of a verdict, its picture, a walk through it, and the questions that lead on from it.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Icon } from "../../ui/icon";
import { Sentence } from "../../ui/markup";
import { usePointing } from "../canvas/pointing";
import { Action, Hint, IconButton, Row, Section, Tag, Toggle, TruthTag } from "../controls/buttons";
import { Inspector } from "../controls/inspector";
import { Blank, Frame } from "../frame";
import { numberOf } from "../picture/graph";
import { clipped } from "../picture/type";
import type { ViewerStore } from "../store";
import type { Cast } from "../words/cast";
import { plural } from "../words/phrases";
import { comparisonShown, type Exhibit, runWalked, stopOf, subformulaOf } from "./exhibit";
import { exhibitGraphs, namingOf } from "./picture";
import { playAlong } from "./plays";
import { type Comparison, joinsRuns } from "./runs";
import { Continuations, Forgetting, Story, told } from "./story";
import { hasTables, Strategies } from "./strategy";
import { caption, type Stop, sentenceAbout } from "./walk";

/** The claims that the inspector lists, and the characters of each. */
const CLAIMS = { most: 12, length: 90 };

interface Props {
  store: ViewerStore;
  exhibit: Exhibit;
  cast: Cast;
}

interface DrawnProps extends Props {
  /** The runs that are drawn in place of the trace, if any are. */
  comparison: Comparison | undefined;
}

/** Among several plays, it says which the walk is on. */
function captionAt(stop: Stop, { evidence, trace }: Exhibit, cast: Cast): string {
  const play = stop.edge && playAlong(evidence, stop.edge);
  return play ? `${play} · ${caption(stop, trace, cast)}` : caption(stop, trace, cast);
}

function Heading({ store, exhibit }: Props): JSX.Element {
  const { evidence, origin } = exhibit;
  const back = useRef<HTMLButtonElement>(null);
  // The button that asked "why?" has gone.
  useLayoutEffect(() => back.current?.focus({ preventScroll: true }), [evidence]);
  const claim = evidence.nodes[0]?.claims[0];
  const text = claim ? subformulaOf(exhibit, claim).text : "";
  const { name, tone, caveat } = namingOf(exhibit);
  const verdict = evidence.kind === "witness" ? "holds" : "fails";
  const where = origin && (origin.state === 0 ? "in state 0" : `in state ${origin.state}, which is state 0 below`);
  return (
    <div class="v-heading">
      {origin && (
        <button type="button" class="control small" onClick={() => store.back()} ref={back}>
          <Icon name="left" />
          Back
        </button>
      )}
      <Tag tone={tone}>{name}</Tag>
      {claim && (
        <>
          <code class="v-subject" title={text}>
            {text}
          </code>
          <b class={`v-verdict v-${verdict}`}>{verdict}</b>
          <span class="v-hint">{where ?? (caveat && `· shown ${caveat}`)}</span>
        </>
      )}
    </div>
  );
}

function Stepper({ store, exhibit, cast, comparison }: DrawnProps): JSX.Element {
  const { position, stops, trace, whole } = exhibit;
  const [tab, stop] = [store.tabs.evidence, stopOf(exhibit)];
  const next = (position ?? -1) + 1;
  const runs = comparison?.runs;
  const all = (runs?.flat() ?? trace.nodes).length;
  const rows = store.scene.value?.graph.grid?.length ?? Infinity;
  const drawn = store.scene.value?.graph.nodes.length ?? all;
  return (
    <>
      {stops.length > 1 && (
        <>
          <IconButton icon="left" label="Previous" enabled={position !== null} onClick={() => tab.step(-1)} />
          <Action primary enabled={next < stops.length} onClick={() => tab.step(1)}>
            {stop ? "Next" : "Step through"}
            <Icon name="right" />
          </Action>
        </>
      )}
      {(whole || drawn < all) && (
        <Action onClick={() => tab.showWhole(!whole)}>
          {whole
            ? "Abridge"
            : `Show all ${runs && rows < runs.length ? plural(runs.length, "run") : plural(all, "state")}`}
        </Action>
      )}
      {trace.edges.some(joinsRuns) && (
        <Toggle
          on={Boolean(runs)}
          title="Draw the runs that look the same, one above another"
          onChange={(on) => tab.compare(on)}
        >
          Runs
        </Toggle>
      )}
      <span class="v-caption" aria-live="polite">
        {stop && stops.length > 1 && (
          <>
            <span class="v-hint">{`${next} of ${stops.length} · `}</span>
            <Sentence text={captionAt(stop, exhibit, cast)} />
          </>
        )}
      </span>
    </>
  );
}

function Details({ store, exhibit, cast, comparison }: DrawnProps): JSX.Element | null {
  const stop = stopOf(exhibit);
  const aside = comparison?.runs.flat().find(({ id }) => id === exhibit.aside);
  const node = aside ?? exhibit.trace.nodes[stop?.node ?? -1];
  if (!node) return null;
  const before = (aside ? aside.history?.before : exhibit.trace.nodes[stop?.edge?.from ?? -1])?.state;
  return (
    <Inspector
      store={store}
      cast={cast}
      place={{ id: node.id, info: node }}
      before={before}
      onClose={() => store.tabs.evidence.closeInspector()}
    >
      {node.claims.length > 0 && (
        <Section title="Claims">
          {node.claims.slice(0, CLAIMS.most).map((claim) => (
            <div class="v-claim" key={claim}>
              <TruthTag holds={claim.holds} /> <code>{clipped(subformulaOf(exhibit, claim).text, CLAIMS.length)}</code>
              <Row>
                <Continuations store={store} exhibit={exhibit} stated={{ node, claim }} />
              </Row>
            </div>
          ))}
        </Section>
      )}
    </Inspector>
  );
}

function ExhibitFrame(props: Props): JSX.Element {
  const { store, exhibit, cast } = props;
  const { trace, evidence, stops, position, stepping, whole } = exhibit;
  const [tab, stop, pointing] = [store.tabs.evidence, stopOf(exhibit), usePointing()];
  const selected = exhibit.aside ?? stop?.node ?? null;
  const comparison = comparisonShown(exhibit);
  const focus = comparison
    ? `run ${runWalked(exhibit, comparison)} of ${comparison.runs.map((run) => run.at(-1)?.id)}`
    : whole || stop?.node;
  const graphs = useMemo(() => exhibitGraphs(exhibit, cast), [trace, cast, whole, focus]);
  const later = stepping ? stops.slice((position ?? 0) + 1) : [];
  const ahead = new Set(later.filter(({ again }) => !again).map(({ node }) => node));
  const hasRows = comparison && !store.settings.value.table;
  const reading = [hasRows && "Each row is a run, and they differ in what is bold.", cast.caption]
    .filter(Boolean)
    .join(" ");
  const sentences = told(exhibit);
  const about = stop && sentences[sentenceAbout(sentences, stop.node)];
  // The answer to a "why?" is not asked for with picks.
  const picking = exhibit.origin ? undefined : { awaited: tab.awaited.value, onPick: tab.pick.bind(tab) };
  const stateOn = (card: number): number => (graphs[0] ? numberOf(graphs[0], card) : card);
  const onSelect = (card: number | null): void => tab.select(card === null ? null : stateOn(card));
  const strategies = hasTables(evidence) && (
    <Strategies
      evidence={evidence}
      picking={picking}
      trace={trace}
      cast={cast}
      selected={selected}
      pointing={pointing}
      stateOn={stateOn}
      onSelect={onSelect}
    />
  );
  return (
    <Frame
      store={store}
      picture={{ graphs, selected, arrival: stop?.edge, ahead, pointing, onSelect }}
      head={
        <>
          <Heading {...props} />
          <Story store={store} exhibit={exhibit} />
          {reading && <Hint>{reading}</Hint>}
        </>
      }
      remark={<Forgetting store={store} exhibit={exhibit} />}
      side={strategies}
      inspector={exhibit.inspecting && <Details {...props} comparison={comparison} />}
      foot={<Stepper {...props} comparison={comparison} />}
      keyed={graphs[0]?.lanes && "truths"}
      slide={{
        title: <Heading {...props} />,
        sentence: about ?? sentences.join(" "),
        caption: stop ? `${(position ?? 0) + 1} of ${stops.length} · ${captionAt(stop, exhibit, cast)}` : "",
        side: strategies,
        step: (by) => tab.step(by),
      }}
    />
  );
}

export function EvidencePanel({ store, cast }: Omit<Props, "exhibit">): JSX.Element {
  const { trail, task } = store.tabs.evidence;
  const exhibit = trail.value.at(-1);
  if (!exhibit)
    return (
      <Blank
        text={task.busy.value || task.failure.value ? "" : "Choose a formula that is true or false, to see why."}
      />
    );
  if (exhibit.trace.nodes.length === 0 && exhibit.evidence.strategies.length === 0)
    return <Blank text={exhibit.sentences.join(" ")} />;
  return <ExhibitFrame store={store} exhibit={exhibit} cast={cast} />;
}
