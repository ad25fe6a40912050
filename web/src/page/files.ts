// Takes a model's file from the user: by the file chooser, or by a drop.

import { element } from "../dom";
import { decode } from "../engine/tools";
import { readBounded } from "../sharing/bytes";
import { type Arrival, plainWork } from "../work";

export async function readFile(file: File): Promise<Arrival> {
  return { work: plainWork(await decode(await readBounded(file.stream()))) };
}

export function fileChooser(onFile: (file: File) => void): HTMLInputElement {
  const input = element("input", { type: "file", accept: ".ispl,.txt", hidden: "" });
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
