// Reads the model that an address carries as `#code=<percent-encoded ISPL>`.

export type Link = { kind: "none" } | { kind: "malformed" } | { kind: "model"; source: string };

const PREFIX = "#code=";

export function readLink(hash: string): Link {
  if (!hash.startsWith(PREFIX)) return { kind: "none" };
  try {
    // Not URLSearchParams: `+` and `&` are ISPL operators, and people leave them unescaped.
    return { kind: "model", source: decodeURIComponent(hash.slice(PREFIX.length)) };
  } catch {
    return { kind: "malformed" };
  }
}
