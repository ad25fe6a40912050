// embed.js: defines <ispl-playground>, and fetches the playground only when one of them comes into view.

import { policyAdvice, wasRefused } from "../../engine/policy";
import { loadScript } from "../../ui/load-script";
import type { MountElement, Mounted } from "./inline";
import { Listing } from "./listing";

const TAG = "ispl-playground";
const STYLE = `
  :host { display: block; height: 720px; margin-block: 1em; }
  :host([hidden]) { display: none; }
  .waiting { all: initial; display: grid; box-sizing: border-box; place-content: center; gap: 12px; height: 100%;
    padding: 16px; border: 1px solid #8886; border-radius: 10px; color: inherit; font: 14px system-ui, sans-serif; }
  .listing { display: none; }
  @media print {
    :host { break-inside: avoid; }
    .waiting { display: none; }
    .listing { all: initial; display: block; padding: 0 12px; border: 1px solid #888; border-radius: 10px;
      font: italic 9pt system-ui, sans-serif; }
    .listing pre { font: 9pt monospace; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
  }`;
/** Until the playground is there. It is important so as to outweigh the height that an author gives the screen. */
const UNSTARTED_STYLE = "@media print { :host { height: auto !important; break-inside: auto; } }";

function styleSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

// The name is written in by the build.
// A bundler renames files, so the npm package says where the others have gone.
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
  readonly #listing = new Listing(this);
  readonly #unstarted = styleSheet(UNSTARTED_STYLE);
  readonly #beforePrint = (): void => this.#listing.refresh();
  readonly #observer = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) void this.#mount();
  });
  #mounted: Mounted | undefined;
  #started = false;

  constructor() {
    super();
    this.#root.adoptedStyleSheets = [styleSheet(STYLE), this.#unstarted];
    this.#waiting.className = "waiting";
    this.#waiting.textContent = "Loading ISPL Playground…";
    this.#root.append(this.#waiting, this.#listing.element);
  }

  connectedCallback(): void {
    if (this.#mounted) return;
    this.#observer.observe(this);
    void parsed.then(() => this.#listing.prepare());
    // A script may fill the element after putting it in the page.
    addEventListener("beforeprint", this.#beforePrint);
  }

  disconnectedCallback(): void {
    this.#observer.disconnect();
    removeEventListener("beforeprint", this.#beforePrint);
    // Slide shows move elements about, which disconnects them only for a moment.
    queueMicrotask(() => this.isConnected || this.#mounted?.rest());
  }

  async #mount(): Promise<void> {
    if (this.#started) return;
    this.#started = true;
    this.#observer.disconnect();
    try {
      loading ??= loadScript<MountElement>(program, {
        mode: "element",
        ...(dataset.engine && { engine: dataset.engine, language: dataset.language, extras: dataset.extras, site: "" }),
      });
      const [mount] = await Promise.all([loading, parsed]);
      this.#mounted = mount(this, this.#root);
      this.#waiting.remove();
      this.#listing.element.remove();
      this.#unstarted.disabled = true;
      removeEventListener("beforeprint", this.#beforePrint);
    } catch (error) {
      loading = undefined;
      this.#started = false;
      const retry = Object.assign(document.createElement("button"), { type: "button", textContent: "Try again" });
      retry.addEventListener("click", () => this.#mount());
      const failure = `ISPL Playground could not be loaded: ${(error as Error).message}.`;
      this.#waiting.replaceChildren((await wasRefused(program.href)) ? policyAdvice() : failure, retry);
    }
  }
}

if (!customElements.get(TAG)) customElements.define(TAG, PlaygroundElement);
