// A picture for an audience: it fills the screen with its sentence, and the arrow keys or a remote control step it.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Sentence } from "../ui/markup";
import { IconButton } from "./controls/buttons";

export interface Slide {
  title: ComponentChildren;
  sentence: string;
  /** Where the walk has come to. */
  caption: string;
  side?: ComponentChildren;
  step(by: number): void;
}

interface Props {
  slide: Slide;
  canvas: ComponentChildren;
  legend: ComponentChildren;
  onEnd(): void;
}

const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

export function Presentation({ slide, canvas, legend, onEnd }: Props): JSX.Element {
  const [dialog, screen] = [useRef<HTMLDialogElement>(null), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    // The dialog rises above whatever page holds an embed, and fills the window where the whole screen is refused.
    dialog.current?.showModal();
    screen.current?.focus();
    screen.current?.requestFullscreen?.().catch(() => {});
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    // A list of actions needs the arrow keys itself.
    if (event.target instanceof HTMLSelectElement && event.key.startsWith("Arrow")) return;
    const by = event.key === " " && event.target === screen.current ? 1 : STEPS[event.key];
    if (event.key === "Escape") onEnd();
    else if (by !== undefined && !event.altKey && !event.ctrlKey && !event.metaKey) slide.step(by);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  // In full screen, the browser keeps Escape to itself.
  const onFullscreenChange = (): void => {
    if (!screen.current?.matches(":fullscreen")) onEnd();
  };
  return (
    <dialog class="v-presentation" aria-label="Presentation" ref={dialog} onClose={onEnd} onKeyDown={onKeyDown}>
      <div class="v-slide" tabIndex={-1} ref={screen} onFullscreenChange={onFullscreenChange}>
        <header>
          {slide.title}
          <IconButton icon="cross" label="End the presentation" onClick={onEnd} />
        </header>
        <p class="v-sentence">
          <Sentence text={slide.sentence} />
        </p>
        <div class="v-main">
          {canvas}
          {slide.side}
        </div>
        <footer>
          <IconButton icon="left" label="Previous" onClick={() => slide.step(-1)} />
          <IconButton icon="right" label="Next" onClick={() => slide.step(1)} />
          <span class="v-caption" aria-live="polite">
            <Sentence text={slide.caption || "The arrow keys step through it."} />
          </span>
          {legend}
        </footer>
      </div>
    </dialog>
  );
}
