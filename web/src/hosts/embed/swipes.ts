// Keeps a finger that drags something in an element from the page around it, where a slide show takes it for a swipe.

const DRAGGABLE = ".v-viewport, [role=separator]";

export function containSwipes(box: HTMLElement): void {
  const contain = (event: PointerEvent): void => {
    if (event.pointerType === "touch" && (event.target as Element).closest(DRAGGABLE)) event.stopPropagation();
  };
  for (const type of ["pointerdown", "pointermove"] as const) box.addEventListener(type, contain);
}
