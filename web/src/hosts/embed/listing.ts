// What an element prints if it has not started. Printing waits for nothing, so this is text that is already at hand.

import { fetchModelBytes, modelUrl } from "../../work/fetching";
import { inlineModel } from "./model-text";

/** About five sheets. A generated model could fill thousands. */
const MOST_LINES = 300;

function shortened(text: string): string {
  const lines = text.trimEnd().split("\n");
  const rest = lines.length - MOST_LINES;
  return [...lines.slice(0, MOST_LINES), ...(rest > 0 ? [`… and ${rest} more lines`] : [])].join("\n");
}

export class Listing {
  readonly element = Object.assign(document.createElement("div"), { className: "listing" });
  readonly #text = this.element.appendChild(document.createElement("pre"));
  readonly #host: HTMLElement;
  #fetched: string | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
    const advice = this.element.appendChild(document.createElement("p"));
    advice.textContent = "To print this model with its verdicts, scroll to it first.";
  }

  /** A failure is left for the playground to explain, on the screen. */
  async prepare(): Promise<void> {
    this.refresh();
    const src = this.#host.getAttribute("src");
    if (src === null || this.#fetched !== undefined) return;
    try {
      this.#fetched = new TextDecoder().decode(await fetchModelBytes(modelUrl(src, this.#host.baseURI)));
      this.refresh();
    } catch {}
  }

  refresh(): void {
    try {
      this.#text.textContent = shortened(this.#shown());
    } catch (error) {
      this.#text.textContent = (error as Error).message;
    }
  }

  #shown(): string {
    const src = this.#host.getAttribute("src");
    const source = src === null ? inlineModel(this.#host) : this.#fetched;
    if (source === undefined) return `The model is at ${src}`;
    // An author who leaves out the editor may be setting the model as an exercise.
    const panes = this.#host.getAttribute("panes") ?? "";
    if (panes.includes("editor") || !/formulae|viewer/.test(panes)) return source;
    return /^[ \t]*Formulae\b.*/ms.exec(source)?.[0] ?? "";
  }
}
