// Keeps the keys pressed in an element from the page around it. A slide show spares a field that has the focus, but
// cannot see the focus inside a shadow root.

/** What a presenter's remote control sends. */
const PAGING = ["PageUp", "PageDown"];

function scrolls(element: Element | null): boolean {
  if (!element) return false;
  const overflows = element.scrollHeight > element.clientHeight && getComputedStyle(element).overflowY === "auto";
  return overflows || scrolls(element.parentElement);
}

/** The focus would fall to the page on a click that nothing takes, or when what has it is removed. */
function holdFocus(box: HTMLElement): void {
  box.tabIndex = -1;
  let focused: Node | undefined;
  box.addEventListener("focusin", ({ target }) => {
    focused = target as Node;
  });
  // Some browsers send this just before a removal, so it is judged afterwards.
  box.addEventListener("focusout", ({ target }) =>
    queueMicrotask(() => {
      if (focused === target && focused.isConnected) focused = undefined;
    }),
  );
  new MutationObserver(() => {
    if (!focused || focused.isConnected) return;
    focused = undefined;
    if (document.activeElement === document.body) box.focus({ preventScroll: true });
  }).observe(box, { childList: true, subtree: true });
}

export function containKeys(box: HTMLElement): void {
  holdFocus(box);
  const contain = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    const taken = event.defaultPrevented || target.closest("input, select, dialog, .cm-editor") !== null;
    // Or else a slide that has gone would keep the focus, and the keys with it.
    if (!taken && PAGING.includes(event.key) && !scrolls(target)) target.blur();
    else if (taken || !(event.ctrlKey || event.metaKey)) event.stopPropagation();
  };
  for (const type of ["keydown", "keypress", "keyup"] as const) box.addEventListener(type, contain);
}
