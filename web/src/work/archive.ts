// All drafts as one zip: an .ispl file each, for any tool, and a manifest from which the page takes them back with
// their options and versions. Users keep these, so the manifest may gain a field but never change one.

import { strFromU8, strToU8, unzipSync, type Zippable, zipSync } from "fflate";
import { isRecord } from "../engine/options";
import { MOST_BYTES } from "./bytes";
import type { Draft, Drafts } from "./drafts";
import { attempt, type Entry, parseEntry } from "./entries";
import { keepVersion, MOST_KEPT, type Replaced, versionsOf, withLoss } from "./versions";
import { fileName, Unreadable } from "./work";

export const ARCHIVE_NAME = "ispl-playground-drafts.zip";
const MANIFEST = "saved-work.json";
const KIND = "ispl-playground.saved-work";
const FORMAT = 1;
/** Storage holds about five million characters, of up to three bytes each. */
const MOST_MANIFEST_BYTES = 4 * MOST_BYTES;

export interface Archived {
  draft: Entry;
  versions: Replaced[];
}

export function writeArchive(drafts: readonly Draft[]): Uint8Array<ArrayBuffer> {
  const files: Zippable = {};
  for (const { work } of drafts) {
    let name = fileName(work.source, "ispl");
    for (let copy = 2; name in files; copy++) name = fileName(work.source, `${copy}.ispl`);
    files[name] = strToU8(work.source);
  }
  const fields = ({ stored }: Entry): unknown => JSON.parse(stored);
  const listed = drafts.map((draft) => ({ draft: fields(draft), versions: versionsOf(draft.key).map(fields) }));
  files[MANIFEST] = strToU8(JSON.stringify({ kind: KIND, version: FORMAT, drafts: listed }));
  return new Uint8Array(zipSync(files));
}

function damaged(): Unreadable {
  return new Unreadable(
    "This file is damaged, or is not a download of all drafts. If it is a zip, unpack it and open one of its models.",
  );
}

function unzipManifest(zip: Uint8Array): string {
  let found = false;
  // In any folder, since people unpack a zip and pack it again.
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (found || name.split("/").at(-1) !== MANIFEST || originalSize > MOST_MANIFEST_BYTES) return false;
    found = true;
    return true;
  };
  const [manifest] = Object.values(attempt(() => unzipSync(zip, { filter })) ?? {});
  if (!manifest) throw damaged();
  return strFromU8(manifest);
}

function readArchived(listed: unknown): Archived {
  const entry = (fields: unknown): Entry => {
    const parsed = parseEntry(JSON.stringify(fields ?? null));
    if (!parsed) throw damaged();
    return parsed;
  };
  if (!isRecord(listed) || !Array.isArray(listed.versions)) throw damaged();
  return { draft: entry(listed.draft), versions: listed.versions.slice(0, MOST_KEPT).map(entry).map(withLoss) };
}

/** Reads the zip or, since Safari unpacks what it downloads, the manifest alone. Gives nothing for any other file. */
export function readArchive(bytes: Uint8Array): Archived[] | undefined {
  const start = strFromU8(bytes.subarray(0, 100), true);
  const zipped = start.startsWith("PK\x03\x04");
  if (!zipped && !(start.startsWith("{") && start.includes(KIND))) return undefined;
  const json = zipped ? unzipManifest(bytes) : strFromU8(bytes);
  const manifest: unknown = attempt(() => JSON.parse(json));
  if (!isRecord(manifest) || manifest.kind !== KIND) throw damaged();
  if (manifest.version !== FORMAT) {
    throw new Unreadable("This file was made by a newer release of the playground. Go online and reload the page.");
  }
  if (!Array.isArray(manifest.drafts)) throw damaged();
  return manifest.drafts.map(readArchived);
}

/** Adds the drafts that are not here already, and writes over none. */
export function addArchived(
  drafts: Drafts,
  archived: readonly Archived[],
): { added: number; present: number; refused: number } {
  const tally = { added: 0, present: 0, refused: 0 };
  for (const { draft, versions } of archived) {
    if (drafts.twinsOf(draft.work).length > 0) {
      tally.present++;
      continue;
    }
    const written = drafts.write(draft);
    tally[written ? "added" : "refused"]++;
    if (written) for (const version of versions) keepVersion(written.key, version);
  }
  return tally;
}
