// Hands the user a model as a file.

import { saveFile } from "../ui/save-file";
import { fileName } from "./work";

export function saveModel(source: string, extension = "ispl"): void {
  // As text/plain, some browsers would add .txt to the name.
  saveFile(fileName(source, extension), "application/octet-stream", source);
}
