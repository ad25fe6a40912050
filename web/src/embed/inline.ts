// Fills an <ispl-playground> element from its attributes and the model inside it.

import { readOptions } from "../options";
import { fetchModel } from "../sharing/link";
import { type Arrival, plainWork, Unreadable } from "../work";
import { isOn, readDisplay, type Setting } from "./display";
import { Embed } from "./embed";

export interface Mounted {
  /** Frees the worker of an element that has left the page. */
  rest(): void;
}

export type MountElement = (host: HTMLElement, root: ShadowRoot) => Mounted;

/** Without the indentation and the blank lines that belong to the HTML around it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const common = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return `${lines.map((line) => line.slice(common)).join("\n")}\n`;
}

function inlineModel(host: HTMLElement): string {
  const holder = host.querySelector('script[type="text/ispl"]') ?? host;
  // HTML reads the <g> of a strategy as a tag, and checking what is left would give another formula's verdict.
  const stray = holder.querySelector(":not(pre, code)");
  if (stray) {
    throw new Unreadable(
      `HTML has read <${stray.localName}> in this model as a tag. Put the model in a <script type="text/ispl"> inside the element.`,
    );
  }
  if (!holder.textContent?.trim())
    throw new Unreadable("This element has no model: put one inside it, or name one with src.");
  return dedent(holder.textContent);
}

async function arrive(host: HTMLElement, setting: Setting, formula: string | null): Promise<Arrival> {
  const atlk = setting("atlk") ?? "1";
  if (!/^[012]$/.test(atlk)) throw new Unreadable(`The attribute atlk must be 0, 1 or 2, not “${atlk}”.`);
  const { options } = readOptions({
    atlk: Number(atlk),
    abstraction: isOn(setting, "abstract"),
    strict: isOn(setting, "strict"),
    uniform: isOn(setting, "uniform"),
    uniform_group: setting("uniform-group"),
  });
  const src = setting("src");
  const work = src === null ? plainWork(inlineModel(host)) : (await fetchModel(src, host.baseURI)).work;
  return { work: { ...work, options, formula, view: { tab: setting("view") ?? "evidence" } } };
}

export function mountElement(host: HTMLElement, root: ShadowRoot, site: string): Mounted {
  const setting: Setting = (name) => host.getAttribute(name);
  const embed = new Embed(root, site, readDisplay(setting));
  // Typing must not turn the slides of the page around it.
  for (const type of ["keydown", "keypress", "keyup"]) {
    embed.element.addEventListener(type, (event) => {
      if (event.target instanceof Element && event.target.closest("input, select, .cm-editor")) event.stopPropagation();
    });
  }
  root.append(embed.element);
  embed.playground.listenForShortcut(embed.element);
  const formula = setting("formula");
  const number = /^\d+$/.test(formula ?? "") ? Number(formula) : undefined;
  void embed.show(arrive(host, setting, number === undefined ? formula : null), number);
  return { rest: () => embed.playground.rest() };
}
