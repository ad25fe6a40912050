// Keeps the keys pressed in an element from the page around it. A slide show spares a field that has the focus, but
// cannot see the focus inside a shadow root.

/** What a presenter's remote control sends. */
const PAGING = ["PageUp", "PageDown"];

function scrolls(element: Element | null): boolean {
  if (!element) return false;
  const overflows = element.scrollHeight > element.clientHeight && getComputedStyle(element).overflowY === "auto";
  return overflows || scrolls(element.parentElement);
}

export function containKeys(box: HTMLElement): void {
  // A click on what takes no focus would otherwise hand the keys back.
  box.tabIndex = -1;
  const contain = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    const taken = event.defaultPrevented || target.closest("input, select, dialog, .cm-editor") !== null;
    // Or else a slide that has gone would keep the focus, and the keys with it.
    if (!taken && PAGING.includes(event.key) && !scrolls(target)) target.blur();
    else if (taken || !(event.ctrlKey || event.metaKey)) event.stopPropagation();
  };
  for (const type of ["keydown", "keypress", "keyup"] as const) box.addEventListener(type, contain);
}
