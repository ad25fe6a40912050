// Line icons on a 16 by 16 grid. They decorate: the words beside them carry the meaning.

const PATHS = {
  tick: "M3 8.5l3.2 3.2L13 4.8",
  cross: "M4 4l8 8M12 4l-8 8",
  dash: "M4 8h8",
  dots: "M3.5 8h.01M8 8h.01M12.5 8h.01",
  spinner: "M8 2.5A5.5 5.5 0 1 1 2.5 8",
  play: "M5 3v10l8-5z",
  stop: "M4 4h8v8H4z",
  error: "M8 1.8a6.2 6.2 0 1 0 .01 0zM6 6l4 4M10 6l-4 4",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.6h.01",
  contrast: "M8 2a6 6 0 1 0 .01 0zM8 2v12M9.5 2.5v11M11 3v10M12.5 4.5v7",
};

export type IconName = keyof typeof PATHS;

const SVG = "http://www.w3.org/2000/svg";

export function icon(name: IconName): SVGElement {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("class", `icon icon-${name}`);
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
