// The engine's two files, and the ways to reach them. They are fetched and compiled once for all workers.

import wasmAddress from "../../pkg/ispl_wasm_bg.wasm?url";
import { fromBase64, toBase64 } from "../sharing/bytes";
import workerAddress from "./worker?worker&url";

/** Both files as text, for where they cannot be fetched: on another origin, or from disk. */
export interface PackedEngine {
  worker: string;
  /** In base64. */
  wasm: string;
}

export interface EngineFiles {
  workerUrl: string;
  module: WebAssembly.Module;
}

export async function fetchOwn(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

async function fetchWasm(): Promise<ArrayBuffer> {
  // Streaming compilation would need the host to send the wasm media type.
  return (await fetchOwn(wasmAddress)).arrayBuffer();
}

let load = async (): Promise<EngineFiles> => ({
  workerUrl: workerAddress,
  module: await WebAssembly.compile(await fetchWasm()),
});
let loaded: Promise<EngineFiles> | undefined;

export function usePackedEngine(source: () => Promise<PackedEngine>): void {
  load = async () => {
    const { worker, wasm } = await source();
    const module = await WebAssembly.compile(fromBase64(wasm));
    return { workerUrl: URL.createObjectURL(new Blob([worker], { type: "text/javascript" })), module };
  };
}

export async function packEngine(): Promise<PackedEngine> {
  return { worker: await (await fetchOwn(workerAddress)).text(), wasm: toBase64(new Uint8Array(await fetchWasm())) };
}

export function engineFiles(): Promise<EngineFiles> {
  loaded ??= load().catch((error: unknown) => {
    loaded = undefined; // so that the next check tries again
    throw error;
  });
  return loaded;
}
