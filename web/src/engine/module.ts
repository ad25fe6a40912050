// Fetches and compiles the engine once for all workers.

import address from "../../pkg/ispl_wasm_bg.wasm?url";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming compilation would need the host to send the wasm media type.
  return WebAssembly.compile(await response.arrayBuffer());
}

export function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error: unknown) => {
    compiled = undefined; // so that the next check tries again
    throw error;
  });
  return compiled;
}
