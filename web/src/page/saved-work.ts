// The dialog that lists the drafts and their earlier versions, and says how safe they are.

import { icon } from "../components/icons";
import { summarise } from "../components/options-panel";
import { showDialog } from "../components/overlays";
import { button, element } from "../dom";
import { saveFile } from "../ui/save-file";
import { counted } from "../ui/wording";
import { sameModel, titleOf } from "../work";
import { ARCHIVE_NAME, writeArchive } from "./archive";
import type { Draft } from "./drafts";
import type { Entry } from "./entries";
import type { Persistence } from "./persistence";
import type { Listed } from "./tab-work";
import { INTERVAL_MINUTES } from "./version-rule";
import { LATEST_KEPT, MOST_KEPT, OLDER_KEPT, type Version, versionsOf } from "./versions";

export interface SavedWorkHost {
  drafts(): Listed[];
  onOpen(draft: Draft): void;
  onRestore(draft: Draft, version: Version): void;
  onDelete(draft: Draft): void;
}

const LEAD = `Whatever you edit is kept here as you type, in this browser only. Each draft keeps up to ${MOST_KEPT} earlier versions, taken before a sizeable deletion and every ${INTERVAL_MINUTES} minutes: the latest ${LATEST_KEPT}, and the ${OLDER_KEPT} older ones from which most was deleted.`;
const PERSISTENT =
  "Storage is persistent: this browser has agreed to keep your drafts until you clear its data. Without that, Safari may clear them after seven days without a visit.";
const NOT_PERSISTENT =
  "Storage is not persistent: this browser may clear your drafts when it is short of room, and Safari may after seven days without a visit. Download what must last.";

function when({ saved }: Entry, timeStyle: "short" | "medium"): string {
  return new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle });
}

function about({ work }: Entry, first: string, ...rest: string[]): HTMLElement {
  const lines = counted(work.source.trimEnd().split("\n").length, "line");
  return element("small", {}, [first, lines, ...summarise(work.options), ...rest].join(" · "));
}

export class SavedWork {
  readonly #parent: HTMLElement;
  readonly #persistence: Persistence;
  readonly #host: SavedWorkHost;
  readonly #list = element("ul", { class: "rows" });
  readonly #safety = element("p", { class: "safety" }, NOT_PERSISTENT);
  readonly #download = button({ class: "control" }, () => this.#downloadAll(), icon("download"), "Download all drafts");
  /** The keys of the drafts whose versions are unfolded. */
  readonly #unfolded = new Set<string>();
  #dialog: HTMLDialogElement | undefined;

  constructor(parent: HTMLElement, persistence: Persistence, host: SavedWorkHost) {
    this.#parent = parent;
    this.#persistence = persistence;
    this.#host = host;
  }

  /** `news` heads the dialog. */
  show(news?: string): void {
    this.#dialog?.close();
    this.#unfolded.clear();
    this.#dialog = showDialog(
      this.#parent,
      "saved-work",
      "Saved work",
      ...(news ? [element("p", { class: "news", role: "status" }, news)] : []),
      element("p", { class: "lead" }, LEAD),
      element("div", { class: "keeping" }, this.#safety, this.#download),
      this.#list,
    );
    this.refresh();
    void this.#persistence.ask().then((agreed) => this.#safety.replaceChildren(agreed ? PERSISTENT : NOT_PERSISTENT));
  }

  refresh(): void {
    if (!this.#dialog?.open) return;
    const drafts = this.#host.drafts();
    const focused = this.#list.contains(document.activeElement);
    this.#list.replaceChildren(...drafts.map((listed) => this.#item(listed)));
    this.#download.disabled = drafts.length === 0;
    if (focused) this.#list.parentElement?.focus();
  }

  #downloadAll(): void {
    saveFile(ARCHIVE_NAME, "application/zip", writeArchive(this.#host.drafts().map(({ draft }) => draft)));
  }

  #item({ draft, stored }: Listed): HTMLElement {
    const title = titleOf(draft.work.source);
    const versions = versionsOf(draft.key).filter(({ work }) => !sameModel(work, draft.work));
    const open = (): void => {
      this.#dialog?.close();
      this.#host.onOpen(draft);
    };
    const remove = (): void => {
      if (!confirm(`Delete “${title}”${versions.length > 0 ? " and its earlier versions" : ""} for good?`)) return;
      this.#host.onDelete(draft);
      this.refresh();
    };
    const details = about(draft, stored ? when(draft, "short") : "Not saved: lost when this tab closes");
    return element(
      "li",
      { class: "draft" },
      button({ class: "row" }, open, element("strong", {}, title), details),
      button({ class: "control quiet", "aria-label": `Delete ${title}` }, remove, icon("bin")),
      versions.length > 0 ? this.#versions(draft, versions) : "",
    );
  }

  #versions(draft: Draft, versions: Version[]): HTMLElement {
    const item = (version: Version): HTMLElement => {
      const title = titleOf(version.work.source);
      const time = when(version, "medium");
      const loss = version.lost > 0 ? [`before a change to ${counted(version.lost, "character")}`] : [];
      const restore = (): void => {
        this.#dialog?.close();
        this.#host.onRestore(draft, version);
      };
      return element(
        "li",
        { class: "version" },
        element("span", {}, title, about(version, time, ...loss)),
        button({ class: "control small", "aria-label": `Restore ${title} of ${time}` }, restore, "Restore"),
      );
    };
    const folder = element(
      "details",
      {},
      element("summary", {}, counted(versions.length, "earlier version")),
      element("ul", { class: "rows" }, ...versions.map(item)),
    );
    folder.open = this.#unfolded.has(draft.key);
    folder.addEventListener("toggle", () => {
      if (folder.open) this.#unfolded.add(draft.key);
      else this.#unfolded.delete(draft.key);
    });
    return folder;
  }
}
