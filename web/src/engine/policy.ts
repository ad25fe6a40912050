// Tells a refusal by the page's Content-Security-Policy from a fault of the network, which looks the same to a script.

/** A browser reports a refusal in a task of its own, which may come after the failure that it caused. */
const REPORT_DELAY_MS = 100;

const { origin } = new URL((document.currentScript as HTMLScriptElement | null)?.src || location.href);
const refusals = new Set<string>();

document.addEventListener("securitypolicyviolation", ({ disposition, blockedURI }) => {
  if (disposition === "enforce" && blockedURI !== "") refusals.add(blockedURI);
});

/** Each of `sought` is an address, or a report's word for what has none: `blob` or `wasm-eval`. */
export async function wasRefused(...sought: string[]): Promise<boolean> {
  await new Promise((resolve) => setTimeout(resolve, REPORT_DELAY_MS));
  // A report may give no more of an address than its origin.
  return [...refusals].some((refused) => sought.some((address) => address.startsWith(refused)));
}

/** Names all that is needed, and not only what was refused first, so that one change mends the policy. */
export function policyAdvice(): string {
  const own = origin === self.origin;
  const policy = `script-src ${own ? "'self'" : origin} 'wasm-unsafe-eval'; worker-src blob:; img-src data:`;
  return `This page's Content-Security-Policy blocks the checker. It must allow “${policy}${own ? "; connect-src 'self'" : ""}”.`;
}
