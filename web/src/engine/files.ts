// The files of the checker and of the language service, and the ways to reach them. Each has a worker's script and a
// wasm module, which are fetched and compiled once for all workers.

import leanWasm from "../../pkg/ispl_lean_bg.wasm?url";
import languageWasm from "../../pkg/ispl_service_bg.wasm?url";
import checkerWasm from "../../pkg/ispl_wasm_bg.wasm?url";
import { loadScript } from "../ui/load-script";
import { fromBase64, toBase64 } from "./base64";
import languageWorker from "./language-worker?worker&url";
import { wasRefused } from "./policy";
import checkerWorker from "./worker?worker&url";

/** Both files as text, for where they cannot be fetched: on another origin, or from disk. */
interface Packed {
  worker: string;
  /** In base64. */
  wasm: string;
}

export interface PackedEngine {
  checker: Packed;
  language: Packed;
}

interface Loaded {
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

export class WorkerFiles {
  readonly #worker: string;
  readonly #wasm: string;
  #script: URL | undefined;
  #packed: (() => Promise<Packed>) | undefined;
  #loaded: Promise<Loaded> | undefined;

  constructor(worker: string, wasm: string) {
    this.#worker = worker;
    this.#wasm = wasm;
  }

  get isPacked(): boolean {
    return this.#packed !== undefined;
  }

  usePacked(source: () => Promise<Packed>): void {
    this.#packed = source;
  }

  useScript(address: URL): void {
    this.#script = address;
    this.usePacked(() => loadScript<Packed>(address, {}));
  }

  load(): Promise<Loaded> {
    this.#loaded ??= this.#compile().catch((error: unknown) => {
      this.#loaded = undefined; // so that the next call tries again
      throw error;
    });
    return this.#loaded;
  }

  async pack(): Promise<Packed> {
    const [worker, wasm] = await this.fetch();
    return { worker: await worker.text(), wasm: toBase64(new Uint8Array(await wasm.arrayBuffer())) };
  }

  /** Whether the page's policy has refused a step of starting a worker. */
  wasRefused(): Promise<boolean> {
    return wasRefused("wasm-eval", "blob", ...(this.#script ? [this.#script.href] : [this.#worker, this.#wasm]));
  }

  /** They are then kept for as long as the page is open. */
  fetch(): Promise<[Blob, Blob]> {
    return Promise.all([ownFile(this.#worker), ownFile(this.#wasm)]);
  }

  async #compile(): Promise<Loaded> {
    if (this.#packed) {
      const { worker, wasm } = await this.#packed();
      return { module: await WebAssembly.compile(fromBase64(wasm)), workerUrls: [scriptUrl(worker)] };
    }
    const [worker, wasm] = await this.fetch();
    // Streaming compilation would need the host to send the wasm media type.
    const module = await WebAssembly.compile(await wasm.arrayBuffer());
    // The development server's worker has imports, which a blob cannot resolve.
    return { workerUrls: import.meta.env.DEV ? [this.#worker] : [scriptUrl(worker), this.#worker], module };
  }
}

export const checkerFiles: WorkerFiles = new WorkerFiles(checkerWorker, checkerWasm);
const leanFiles = new WorkerFiles(checkerWorker, leanWasm);
export const languageFiles: WorkerFiles = new WorkerFiles(languageWorker, languageWasm);

/** The lean checker lacks what few models need, and is nearly a third smaller. Only the whole one is ever packed. */
export function checkerFilesFor(whole: boolean): WorkerFiles {
  return whole || checkerFiles.isPacked ? checkerFiles : leanFiles;
}

export async function packEngine(): Promise<PackedEngine> {
  const [checker, language] = await Promise.all([checkerFiles.pack(), languageFiles.pack()]);
  return { checker, language };
}
