// A bare static host on a loopback port of its own, whose files a test sets.

import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";

export interface Host {
  /** Ends with a slash. */
  url: string;
  /** By path. Only those under open/ may be read by other origins, and those under course/ need the cookie `login`. */
  files: Map<string, string | Buffer>;
  /** The Content-Security-Policy header of a path. */
  policies: Map<string, string>;
  requests: { path: string; headers: IncomingHttpHeaders; time: number }[];
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  html: "text/html",
  css: "text/css",
  js: "text/javascript",
  svg: "image/svg+xml",
};

export async function startHost(): Promise<Host> {
  const files: Host["files"] = new Map();
  const policies: Host["policies"] = new Map();
  const requests: Host["requests"] = [];
  const server = createServer(({ url = "", headers }, response) => {
    const path = url.slice(1).replace(/\?.*/, "").replace(/\/$/, "/index.html");
    requests.push({ path, headers, time: Date.now() });
    if (path.startsWith("course/") && !headers.cookie?.includes("login=")) {
      response.writeHead(403).end();
      return;
    }
    const policy = policies.get(path);
    if (policy) response.setHeader("Content-Security-Policy", policy);
    if (path.startsWith("open/")) response.setHeader("Access-Control-Allow-Origin", "*");
    response.writeHead(files.has(path) ? 200 : 404, {
      "Content-Type": TYPES[path.replace(/.*\./, "")] ?? "text/plain",
      "Cache-Control": "max-age=600",
    });
    response.end(files.get(path));
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const close = (): Promise<void> =>
    new Promise((closed) => {
      server.close(() => closed());
      server.closeAllConnections();
    });
  return { url, files, policies, requests, close };
}

/** Puts the built site under site/. A `later` release has another name in its heading, and none of the same hashes. */
export function publish({ files }: Host, later = false): void {
  const dist = new URL("../../dist/", import.meta.url);
  const rehashed = (text: string): string => text.replace(/assets\/(?=\w+-)/g, "assets/later_");
  const changed = (name: string, text: string): string =>
    rehashed(text)
      .replaceAll("ISPL Playground", "Later Playground")
      .replaceAll(".js?v=", ".js?v=2")
      .replace(/\bid:(["`])/, name === "service-worker.js" ? "id:$12" : "$&");
  for (const name of files.keys()) if (name.startsWith("site/")) files.delete(name);
  for (const name of readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) => name.includes("."))) {
    const bytes = readFileSync(new URL(name, dist));
    if (!later) files.set(`site/${name}`, bytes);
    else files.set(`site/${rehashed(name)}`, name.startsWith("assets") ? bytes : changed(name, bytes.toString()));
  }
}
