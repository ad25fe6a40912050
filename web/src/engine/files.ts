// The engine's two files, and the ways to reach them. They are fetched and compiled once for all workers.

import wasmAddress from "../../pkg/ispl_wasm_bg.wasm?url";
import { loadScript } from "../ui/load-script";
import { fromBase64, toBase64 } from "./base64";
import { wasRefused } from "./policy";
import workerAddress from "./worker?worker&url";

/** Both files as text, for where they cannot be fetched: on another origin, or from disk. */
export interface PackedEngine {
  worker: string;
  /** In base64. */
  wasm: string;
}

export interface EngineFiles {
  /** To be tried in turn, since a page's policy may allow a worker from one and not from another. */
  workerUrls: string[];
  module: WebAssembly.Module;
}

const kept = new Map<string, Blob>();

/** A file of this release. It is kept for as long as the page is open, since the next release removes it. */
export async function ownFile(address: string): Promise<Blob> {
  const earlier = kept.get(address);
  if (earlier) return earlier;
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const file = new Blob([await response.arrayBuffer()]);
  kept.set(address, file);
  return file;
}

function scriptUrl(script: Blob | string): string {
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}

let load = async (): Promise<EngineFiles> => {
  const [worker, wasm] = await Promise.all([ownFile(workerAddress), ownFile(wasmAddress)]);
  // Streaming compilation would need the host to send the wasm media type.
  const module = await WebAssembly.compile(await wasm.arrayBuffer());
  // The development server's worker has imports, which a blob cannot resolve.
  return { workerUrls: import.meta.env.DEV ? [workerAddress] : [scriptUrl(worker), workerAddress], module };
};
let loaded: Promise<EngineFiles> | undefined;
let addresses = [workerAddress, wasmAddress];

export function usePackedEngine(source: () => Promise<PackedEngine>): void {
  load = async () => {
    const { worker, wasm } = await source();
    return { module: await WebAssembly.compile(fromBase64(wasm)), workerUrls: [scriptUrl(worker)] };
  };
}

export function useEngineScript(address: URL): void {
  addresses = [address.href];
  usePackedEngine(() => loadScript<PackedEngine>(address, {}));
}

export async function packEngine(): Promise<PackedEngine> {
  const [worker, wasm] = await Promise.all([ownFile(workerAddress), ownFile(wasmAddress)]);
  return { worker: await worker.text(), wasm: toBase64(new Uint8Array(await wasm.arrayBuffer())) };
}

/** Whether the page's policy has refused a step of starting the engine. */
export function engineWasRefused(): Promise<boolean> {
  return wasRefused("wasm-eval", "blob", ...addresses);
}

export function engineFiles(): Promise<EngineFiles> {
  loaded ??= load().catch((error: unknown) => {
    loaded = undefined; // so that the next check tries again
    throw error;
  });
  return loaded;
}
