// Reads a file that the user gave: a model, or a download of all drafts.

import { decode } from "../../engine/tools";
import type { Archived } from "../../work/archive";
import { readBounded } from "../../work/bytes";
import { type Arrival, plainWork } from "../../work/work";
import { extras } from "../load-extras";

export async function readFile(file: File): Promise<Arrival | Archived[]> {
  const bytes = await readBounded(file.stream());
  // No model begins as a zip or JSON does, so a model opens without the program's second part.
  const packed = /^(PK|\{)/.test(String.fromCharCode(...bytes.subarray(0, 2)));
  const archived = packed ? (await extras.load()).readArchive(bytes) : undefined;
  return archived ?? { work: plainWork(await decode(bytes)) };
}
