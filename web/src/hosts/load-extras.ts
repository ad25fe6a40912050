// Fetches the program's second script, once for all the playgrounds of a document.

import { policyAdvice, wasRefused } from "../engine/policy";
import { Later } from "../ui/later";
import { type Answering, loadScript } from "../ui/load-script";
import { addStyles } from "./styles";

export type Extras = typeof import("./extras");

/** Defined by the build around this script. It runs what the second one answers with, so that it can be imported. */
declare function linkExtras(answer: unknown): void;

/** Null on the development server, where both parts are modules. */
let source: URL | HTMLElement | null = null;

/** By its address, or by the tag of a script that has already run. */
export function findExtras(where: URL | HTMLElement | null): void {
  source = where;
}

async function fetchScript(address: URL): Promise<unknown> {
  try {
    return await loadScript(address, {});
  } catch {
    if (await wasRefused(address.href)) throw new Error(policyAdvice());
    throw new Error(
      "Part of the playground did not arrive. Make sure that you are online, and try again. If that does not help, save your text as a file and reload the page.",
    );
  }
}

export const extras: Later<Extras> = new Later(async () => {
  if (source) linkExtras(source instanceof URL ? await fetchScript(source) : (source as Answering<unknown>).answer);
  const arrived = await import("./extras");
  addStyles(arrived.styles);
  return arrived;
});
