// The dialog that lists the drafts and their earlier versions, and says how safe they are.

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { sizesOf, summarise } from "../../engine/options";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { saveFile } from "../../ui/save-file";
import { counted } from "../../ui/wording";
import { ARCHIVE_NAME, writeArchive } from "../../work/archive";
import type { Entry } from "../../work/entries";
import type { Listed } from "../../work/tab-work";
import { INTERVAL_MINUTES } from "../../work/version-rule";
import { LATEST_KEPT, MOST_KEPT, OLDER_KEPT, type Version, versionsOf } from "../../work/versions";
import { sameModel, titleOf } from "../../work/work";
import type { Page } from "./page";

const LEAD = `Whatever you edit is kept here as you type, in this browser only. Each draft keeps up to ${MOST_KEPT} earlier versions, taken before a sizeable deletion and every ${INTERVAL_MINUTES} minutes: the latest ${LATEST_KEPT}, and the ${OLDER_KEPT} older ones from which most was deleted.`;
const PERSISTENT =
  "Storage is persistent: this browser has agreed to keep your drafts until you clear its data. Without that, Safari may clear them after seven days without a visit.";
const NOT_PERSISTENT =
  "Storage is not persistent: this browser may clear your drafts when it is short of room, and Safari may after seven days without a visit. Download what must last.";

function when({ saved }: Entry, timeStyle: "short" | "medium"): string {
  return new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle });
}

function about({ work }: Entry, first: string, ...rest: string[]): string {
  const lines = counted(work.source.trimEnd().split("\n").length, "line");
  return [first, lines, ...sizesOf(work.options), ...summarise(work.options), ...rest].join(" · ");
}

function VersionItem({ version, onRestore }: { version: Version; onRestore(): void }): JSX.Element {
  const title = titleOf(version.work.source);
  const time = when(version, "medium");
  const loss = version.lost > 0 ? [`before a change to ${counted(version.lost, "character")}`] : [];
  return (
    <li class="version">
      <span>
        {title}
        <small>{about(version, time, ...loss)}</small>
      </span>
      <Button kind="small" aria-label={`Restore ${title} of ${time}`} onClick={onRestore}>
        Restore
      </Button>
    </li>
  );
}

function DraftItem({ page, listed: { draft, stored } }: { page: Page; listed: Listed }): JSX.Element {
  const item = useRef<HTMLLIElement>(null);
  const title = titleOf(draft.work.source);
  const versions = versionsOf(draft.key).filter(({ work }) => !sameModel(work, draft.work));
  const remove = (): void => {
    if (!confirm(`Delete “${title}”${versions.length > 0 ? " and its earlier versions" : ""} for good?`)) return;
    item.current?.closest<HTMLElement>(".dialog-body")?.focus();
    page.deleteDraft(draft);
  };
  return (
    <li class="draft" ref={item}>
      <button type="button" class="row" onClick={() => page.openDraft(draft)}>
        <strong>{title}</strong>
        <small>{about(draft, stored ? when(draft, "short") : "Not saved: lost when this tab closes")}</small>
      </button>
      <Button kind="quiet" icon="bin" label={`Delete ${title}`} onClick={remove} />
      {versions.length > 0 && (
        <details>
          <summary>{counted(versions.length, "earlier version")}</summary>
          <ul class="rows">
            {versions.map((version) => (
              <VersionItem key={version.key} version={version} onRestore={() => page.restore(draft, version)} />
            ))}
          </ul>
        </details>
      )}
    </li>
  );
}

interface SavedWorkProps {
  page: Page;
  drafts: readonly Listed[];
  /** Heads the dialog. */
  news: string | undefined;
}

export function SavedWork({ page, drafts, news }: SavedWorkProps): JSX.Element {
  const [persistent, setPersistent] = useState(false);
  useEffect(() => void page.persistence.ask().then(setPersistent), [page]);
  const downloadAll = (): void =>
    saveFile(ARCHIVE_NAME, "application/zip", writeArchive(drafts.map(({ draft }) => draft)));
  return (
    <Dialog kind="saved-work" title="Saved work" onClose={() => page.closeDialog()}>
      {news && (
        <p class="news" role="status">
          {news}
        </p>
      )}
      <p class="lead">{LEAD}</p>
      <div class="keeping">
        <p class="safety">{persistent ? PERSISTENT : NOT_PERSISTENT}</p>
        <Button icon="download" disabled={drafts.length === 0} onClick={downloadAll}>
          Download all drafts
        </Button>
      </div>
      <ul class="rows">
        {drafts.map((listed) => (
          <DraftItem key={listed.draft.key} page={page} listed={listed} />
        ))}
      </ul>
    </Dialog>
  );
}
