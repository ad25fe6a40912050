// Takes a model's file, or a download of all drafts, from the user: by the file chooser, or by a drop.

import { element } from "../dom";
import { decode } from "../engine/tools";
import { readBounded } from "../sharing/bytes";
import { type Arrival, plainWork } from "../work";
import { type Archived, readArchive } from "./archive";

export async function readFile(file: File): Promise<Arrival | Archived[]> {
  const bytes = await readBounded(file.stream());
  return readArchive(bytes) ?? { work: plainWork(await decode(bytes)) };
}

export function fileChooser(onFile: (file: File) => void): HTMLInputElement {
  const input = element("input", { type: "file", accept: ".ispl,.txt,.zip,.json", hidden: "" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) onFile(file);
    // Or choosing the same file again would go unnoticed.
    input.value = "";
  });
  return input;
}

export function acceptDrops(target: HTMLElement, onFile: (file: File) => void): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    target.classList.toggle("dropping", event.type === "dragover");
    const file = event.type === "drop" ? event.dataTransfer.files[0] : undefined;
    if (file) onFile(file);
  };
  // Before the editor, which would insert the file into the text.
  for (const type of ["dragover", "dragleave", "drop"] as const)
    target.addEventListener(type, listener, { capture: true });
}
