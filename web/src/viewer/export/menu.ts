// The menu that saves the picture in view as a file.

import { button, element } from "../../dom";
import type { Scene } from "../graph/scene";
import { hint, menu } from "../widgets";
import { toDot } from "./dot";
import { toPng, toSvg } from "./image";
import { toTikz } from "./tikz";

type Writer = (scene: Scene, within: HTMLElement) => Blob | Promise<Blob>;

const FORMATS: [name: string, extension: string, write: Writer][] = [
  ["SVG", "svg", (scene, within) => new Blob([toSvg(scene, within)], { type: "image/svg+xml" })],
  ["PNG", "png", toPng],
  ["DOT", "dot", (scene) => new Blob([toDot(scene.graph)], { type: "text/vnd.graphviz" })],
  ["TikZ", "tex", (scene) => new Blob([toTikz(scene)], { type: "application/x-tex" })],
];

function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function exportMenu(current: () => Scene | null, within: HTMLElement): HTMLElement {
  const problem = hint();
  const items = FORMATS.map(([name, extension, write]) => {
    const onClick = async (): Promise<void> => {
      const scene = current();
      try {
        if (!scene) throw new Error("there is no picture yet");
        save(await write(scene, within), `${scene.graph.title.toLowerCase().replaceAll(" ", "-")}.${extension}`);
        details.querySelector("summary")?.focus();
        details.open = false;
      } catch (error) {
        problem.textContent = `Not saved: ${error instanceof Error ? error.message : error}.`;
      }
    };
    return button({ class: "v-button v-quiet" }, onClick, name);
  });
  const details = menu(
    "download",
    element("span", {}, "Export"),
    element("div", { class: "v-list" }, ...items, problem),
  );
  details.addEventListener("toggle", () => problem.replaceChildren());
  return details;
}
