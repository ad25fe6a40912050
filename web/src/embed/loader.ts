// embed.js: defines <ispl-playground>, and fetches the playground only when one of them comes into view.

import { loadScript } from "../load-script";
import type { MountElement, Mounted } from "./inline";

const TAG = "ispl-playground";
const STYLE = `
  :host { display: block; height: 720px; margin-block: 1em; }
  :host([hidden]) { display: none; }
  .waiting { all: initial; display: grid; box-sizing: border-box; place-content: center; gap: 12px; height: 100%;
    padding: 16px; border: 1px solid #8886; border-radius: 10px; color: inherit; font: 14px system-ui, sans-serif; }`;

// The name is written in by the build.
// A bundler renames files, so the npm package says where the two others have gone.
const { src, dataset } = document.currentScript as HTMLScriptElement;
const program = dataset.program ? new URL(dataset.program) : new URL("PLAYGROUND_ADDRESS", src);
let loading: Promise<MountElement> | undefined;

/** An element can come into view while the parser is still reading the model inside it. */
const parsed = new Promise((resolve) => {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", resolve);
  else resolve(undefined);
});

class PlaygroundElement extends HTMLElement {
  readonly #root = this.attachShadow({ mode: "open" });
  readonly #waiting = document.createElement("div");
  readonly #observer = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) void this.#mount();
  });
  #mounted: Mounted | undefined;
  #started = false;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    this.#root.adoptedStyleSheets = [sheet];
    this.#waiting.className = "waiting";
    this.#waiting.textContent = "Loading ISPL Playground…";
    this.#root.append(this.#waiting);
  }

  connectedCallback(): void {
    if (!this.#started) this.#observer.observe(this);
  }

  disconnectedCallback(): void {
    this.#observer.disconnect();
    // Slide shows move elements about, which disconnects them only for a moment.
    queueMicrotask(() => this.isConnected || this.#mounted?.rest());
  }

  async #mount(): Promise<void> {
    if (this.#started) return;
    this.#started = true;
    this.#observer.disconnect();
    loading ??= loadScript<MountElement>(program, {
      mode: "element",
      ...(dataset.engine && { engine: dataset.engine, site: "" }),
    });
    try {
      const [mount] = await Promise.all([loading, parsed]);
      this.#mounted = mount(this, this.#root);
      this.#waiting.remove();
    } catch (error) {
      loading = undefined;
      this.#started = false;
      const retry = Object.assign(document.createElement("button"), { type: "button", textContent: "Try again" });
      retry.addEventListener("click", () => this.#mount());
      this.#waiting.replaceChildren(`ISPL Playground could not be loaded: ${(error as Error).message}.`, retry);
    }
  }
}

if (!customElements.get(TAG)) customElements.define(TAG, PlaygroundElement);
