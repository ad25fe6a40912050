// A link of version 1, made without the page's own code.

import { deflateSync } from "node:zlib";

export function linkOf(stored: unknown): string {
  return `share=1.${deflateSync(JSON.stringify(stored)).toString("base64url")}`;
}
