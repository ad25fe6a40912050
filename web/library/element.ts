// Importing this defines <ispl-playground>. A bundler copies the five files that it names.

// A server that renders pages imports this too, and leaves the element to the browser.
if (typeof document !== "undefined") {
  const script = document.createElement("script");
  script.src = new URL("../dist/embed.js", import.meta.url).href;
  script.dataset.program = new URL("../dist/playground.js", import.meta.url).href;
  script.dataset.engine = new URL("./engine.js", import.meta.url).href;
  script.dataset.language = new URL("./language.js", import.meta.url).href;
  script.dataset.extras = new URL("./extras.js", import.meta.url).href;
  script.setAttribute("charset", "utf-8");
  document.head.append(script);
}

declare global {
  interface HTMLElementTagNameMap {
    "ispl-playground": HTMLElement;
  }
}

export {};
