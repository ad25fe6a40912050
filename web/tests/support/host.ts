// A bare static host on a loopback port of its own, whose files a test sets.

import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";

export interface Host {
  /** Ends with a slash. */
  url: string;
  /** By path. Only those under open/ may be read by other origins. */
  files: Map<string, string | Buffer>;
  requests: { path: string; headers: IncomingHttpHeaders }[];
  close(): Promise<void>;
}

const TYPES: Record<string, string> = { html: "text/html", js: "text/javascript", svg: "image/svg+xml" };

export async function startHost(): Promise<Host> {
  const files: Host["files"] = new Map();
  const requests: Host["requests"] = [];
  const server = createServer(({ url = "", headers }, response) => {
    const path = url.slice(1).replace(/\?.*/, "").replace(/\/$/, "/index.html");
    requests.push({ path, headers });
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
  return { url, files, requests, close };
}
