// A key to the kinds of line that a graph uses.

import { element } from "../../dom";
import { svg } from "../widgets";
import type { Graph } from "./graph";

function key(className: string, words: string, arrow: boolean): HTMLElement {
  const line = svg("path", { class: "v-line", d: `M0,5H${arrow ? 20 : 26}` });
  const head = svg("path", { class: "v-head", d: arrow ? "M26,5l-8,-4v8Z" : "" });
  const sample = svg("svg", { class: className, width: 26, height: 10, "aria-hidden": "true" }, line, head);
  return element("span", {}, sample, words);
}

export function legend({ edges, hulls }: Graph): HTMLElement[] {
  const doubt = edges.find((edge) => edge.kind === "doubt" && edge.colour !== undefined) ?? hulls[0];
  return [
    edges.some((edge) => edge.kind === "step" && !edge.inLoop) && key("v-step", "one step", true),
    edges.some((edge) => edge.kind === "skip") && key("v-skip", "several steps", true),
    edges.some((edge) => edge.inLoop) && key("v-step v-in-loop", "repeats for ever", true),
    doubt && key(`v-doubt v-agent-${doubt.colour ?? 0}`, "look the same to the agent", false),
  ].flatMap((entry) => entry || []);
}
