// How every tab is laid out: the picture with its words around it, or alone on a slide.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Sentence } from "../ui/markup";
import { Canvas, type Picture } from "./canvas/canvas";
import { Key } from "./canvas/key";
import { GraphTable } from "./canvas/table";
import { keyTo } from "./picture/key";
import { Presentation, type Slide } from "./presentation";
import type { ViewerStore } from "./store";

interface Props {
  store: ViewerStore;
  picture: Picture;
  head: ComponentChildren;
  /** Under the head, and always in view. */
  remark?: ComponentChildren;
  /** With one, the head and the foot join it in a column, and the picture has the whole height. */
  side?: ComponentChildren;
  /** It joins the side, or else floats over the picture, which therefore does not change as it comes and goes. */
  inspector?: ComponentChildren;
  foot: ComponentChildren;
  /** With `truths`, the head or the picture explains the lines already. */
  keyed?: "truths";
  slide: Slide;
}

/** As in the style sheet, with its margins. In a box narrower than twice this, the inspector stands under the picture. */
const INSPECTOR_WIDTH = 280;

export function Blank({ text }: { text: string }): JSX.Element {
  return (
    <p class="v-blank">
      <Sentence text={text} />
    </p>
  );
}

/** Apart from the frame, since the scene changes with every zoom. */
function SceneKey({ store, linesToo }: { store: ViewerStore; linesToo: boolean }): JSX.Element {
  const scene = store.scene.value;
  return <Key entries={(scene ? keyTo(scene) : []).filter(({ sample }) => linesToo || sample[0]?.kind !== "line")} />;
}

export function Frame({ store, picture, head, remark, side, inspector, foot, keyed, slide }: Props): JSX.Element {
  const [presenting, { table }] = [store.presenting.value, store.settings.value];
  const main = useRef<HTMLDivElement>(null);
  const hadFocus = useRef(false);
  const isInspecting = Boolean(inspector);
  // The focus would otherwise be lost with the inspector.
  useLayoutEffect(() => {
    if (!isInspecting && hadFocus.current)
      main.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }, [isInspecting]);
  hadFocus.current = Boolean(main.current?.parentElement?.querySelector(".v-details:focus-within"));

  const onScene = (scene: typeof store.scene.value): void => {
    store.scene.value = scene;
  };
  const covers = isInspecting && !side && !presenting && (main.current?.clientWidth ?? 0) >= 2 * INSPECTOR_WIDTH;
  const canvas = (
    <Canvas
      {...picture}
      presenting={presenting}
      covered={covers ? INSPECTOR_WIDTH : 0}
      camera={store.camera}
      onScene={onScene}
    />
  );
  if (presenting) {
    return (
      <Presentation
        slide={slide}
        canvas={canvas}
        legend={<SceneKey store={store} linesToo />}
        onEnd={() => store.present(false)}
      />
    );
  }
  const details = inspector && <div class="v-details">{inspector}</div>;
  const [graph] = picture.graphs;
  return (
    <div class={side ? "v-body v-sided" : "v-body"}>
      <div class="v-head">{head}</div>
      {remark}
      <div class={table ? "v-main v-tabular" : "v-main"} ref={main}>
        {table && graph && <GraphTable graph={graph} selected={picture.selected} onSelect={picture.onSelect} />}
        {canvas}
        {!side && details}
      </div>
      <div class="v-foot">
        {foot}
        {!table && <SceneKey store={store} linesToo={!keyed} />}
      </div>
      {side && (
        <div class="v-side">
          {side}
          {details}
        </div>
      )}
    </div>
  );
}
