// Fetches the bytes of a model that `src` or `#url=` names, or says why it cannot.

import { wasRefused } from "../engine/policy";
import { readBounded } from "./bytes";
import { Unreadable } from "./work";

const PATIENCE_MS = 30_000;

/** `base` is what a relative address starts from. */
export function modelUrl(address: string, base: string): URL {
  const url = address !== "" && URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (url && ["http:", "https:"].includes(url.protocol) && !url.username && !url.password) return url;
  const why =
    url?.protocol === "file:" && location.protocol === "file:"
      ? "a page opened from disk may not read other files. Put the model inside the element, or serve the folder over http."
      : "a model's address must be http or https, without a user name or password.";
  throw new Unreadable(`“${address.slice(0, 200)}” was not loaded: ${why}`);
}

/** Some hosts call every file HTML, so the text is asked and not the media type. */
function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype|html)\b/i.test(new TextDecoder().decode(bytes.subarray(0, 1024)));
}

async function whyUnreached(url: URL): Promise<string> {
  const own = url.origin === self.origin;
  if (await wasRefused(url.href)) {
    return `this page's Content-Security-Policy must allow “connect-src ${own ? "'self'" : url.origin}”.`;
  }
  return own
    ? "the server cannot be reached, or wants you to log in again."
    : "the server cannot be reached, or does not let other sites read it (CORS).";
}

export async function fetchModelBytes(url: URL): Promise<Uint8Array> {
  const failure = (why: string): Unreadable => new Unreadable(`The model at ${url.href} could not be loaded: ${why}`);
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    // A model beside the notes is behind the same login. Other sites learn nothing of the reader.
    const response = await fetch(url, { credentials: "same-origin", referrerPolicy: "no-referrer", signal });
    if (!response.ok || !response.body) {
      const advice = [401, 403].includes(response.status) ? " You may need to log in." : "";
      throw failure(`the server answered ${response.status}.${advice}`);
    }
    const bytes = await readBounded(response.body);
    if (isWebPage(bytes)) throw failure("the server sent a web page in its place. You may need to log in.");
    return bytes;
  } catch (error) {
    throw error instanceof Unreadable ? error : failure(await whyUnreached(url));
  }
}
