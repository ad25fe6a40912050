// Hands the user a file.

import { element } from "../dom";
import { fileName } from "../work";

export function saveFile(name: string, type: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveModel(source: string): void {
  // As text/plain, some browsers would add .txt to the name.
  saveFile(fileName(source, "ispl"), "application/octet-stream", source);
}
