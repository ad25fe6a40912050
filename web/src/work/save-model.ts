// Hands the user a model as a file.

import { saveFile } from "../ui/save-file";
import { fileName } from "./work";

export function saveModel(source: string): void {
  // As text/plain, some browsers would add .txt to the name.
  saveFile(fileName(source, "ispl"), "application/octet-stream", source);
}
