// What makes a picture unfit for a slide, measured from the boxes that the browser rendered.

/** Runs in the page, on the `svg` that holds the states. `share` is the least part of a 1366 by 768 window that it must have. */
export function faultsOf(svg, share) {
  const faults = [];
  const frame = svg.getBoundingClientRect();
  if (frame.width * frame.height < share * 1366 * 768) faults.push(`the drawing is ${frame.width} by ${frame.height}`);
  const measured = (selector) =>
    [...svg.querySelectorAll(selector)].map((element) => ({ element, box: element.getBoundingClientRect() }));
  const [texts, states] = [measured("text"), measured("[data-state-id]")];
  const meet = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;
  const lines = [...svg.querySelectorAll(".v-edge > path:first-child")].map((path) => {
    const [length, matrix] = [path.getTotalLength(), path.getScreenCTM()];
    const count = texts.length > 0 ? Math.ceil(length / 4) : 0;
    const points = Array.from({ length: count }, (_, n) => path.getPointAtLength(4 * n).matrixTransform(matrix));
    return { edge: path.parentElement, points };
  });
  for (const [place, { element, box }] of texts.entries()) {
    const words = `“${element.textContent}”`;
    const size = Number.parseFloat(getComputedStyle(element).fontSize) * element.getScreenCTM().a;
    if (size < 11) faults.push(`${words} is ${size} px`);
    for (const other of texts.slice(place + 1)) {
      if (meet(box, other.box)) faults.push(`${words} covers “${other.element.textContent}”`);
    }
    for (const state of states) {
      if (!state.element.contains(element) && meet(box, state.box)) faults.push(`${words} covers a state`);
    }
    const isUnder = ({ x, y }) => x > box.left && x < box.right && y > box.top && y < box.bottom;
    if (lines.some(({ edge, points }) => !edge.contains(element) && points.some(isUnder)))
      faults.push(`${words} covers an edge`);
    // A group has another sheet behind its card, and a number has a badge.
    const sheets = element.closest("[data-state-id]")?.querySelectorAll("rect[stroke-width]") ?? [];
    const card = [...sheets].at(-1)?.getBoundingClientRect();
    if (card && (box.left < card.left - 1 || box.right > card.right + 1))
      faults.push(`${words} sticks out of its card`);
  }
  for (const [place, { element, box }] of states.entries()) {
    const name = `state ${element.dataset.stateId}`;
    if (states.slice(place + 1).some((other) => meet(box, other.box))) faults.push(`${name} covers another`);
    if (/^\d+$/.test(element.textContent)) faults.push(`${name} is only a number`);
  }
  if (!states.some(({ box }) => meet(box, frame))) faults.push("no state is in view");
  return faults;
}
