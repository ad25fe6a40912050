// Fills an <ispl-playground> element from its attributes and the model inside it.

import { isRecall, readOptions } from "../../engine/options";
import { listenForShortcut } from "../../playground/run-controls";
import { rest } from "../../playground/store/checking";
import { CONST, sized } from "../../work/constants";
import { fetchModel } from "../../work/link";
import { type Arrival, plainWork, Unreadable } from "../../work/work";
import { isOn, readDisplay, type Setting } from "./display";
import { Embed } from "./embed";
import { containKeys } from "./keys";
import { inlineModel, MARKDOWN_ADVICE } from "./model-text";
import { containSwipes } from "./swipes";

/** A page left open over a release has the old loader and the new program, so this and `MountElement` cannot change. */
export interface Mounted {
  /** Frees the worker of an element that has left the page. */
  rest(): void;
}

export type MountElement = (host: HTMLElement, root: ShadowRoot) => Mounted;

async function arrive(host: HTMLElement, setting: Setting, formula: string | null): Promise<Arrival> {
  const atlk = setting("atlk") ?? "1";
  if (!/^[012]$/.test(atlk)) throw new Unreadable(`The attribute atlk must be 0, 1 or 2, not “${atlk}”.`);
  const recall = setting("recall");
  if (recall !== null && !isRecall(recall))
    throw new Unreadable(`The attribute recall must be none, clock or perfect, not “${recall}”.`);
  const { options } = readOptions({
    recall,
    atlk: Number(atlk),
    abstraction: isOn(setting, "abstract"),
    strict: isOn(setting, "strict"),
    uniform: isOn(setting, "uniform"),
    uniform_group: setting("uniform-group"),
  });
  const src = setting("src");
  const work = src === null ? plainWork(inlineModel(host)) : (await fetchModel(src, host.baseURI)).work;
  const arrival = sized({ work: { ...work, options, formula } }, [setting(CONST) ?? ""]);
  if (src === null && /<\/p>\n/.test(work.source) && /^<(p|pre)>/m.test(work.source)) {
    arrival.warning = `Markdown seems to have put paragraph tags into this model. ${MARKDOWN_ADVICE}`;
  }
  return arrival;
}

export function mountElement(host: HTMLElement, root: ShadowRoot, site: string): Mounted {
  const setting: Setting = (name) => host.getAttribute(name);
  const embed = new Embed(root, root, site, readDisplay(setting));
  containKeys(embed.element);
  containSwipes(embed.element);
  listenForShortcut(embed.store, embed.element);
  const formula = setting("formula");
  const number = /^\d+$/.test(formula ?? "") ? Number(formula) : undefined;
  void embed.show(arrive(host, setting, number === undefined ? formula : null), number);
  return { rest: () => rest(embed.store) };
}
