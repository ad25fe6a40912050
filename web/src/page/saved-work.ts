// The dialog that lists the drafts.

import { icon } from "../components/icons";
import { showDialog } from "../components/overlays";
import { button, element } from "../dom";
import { counted } from "../wording";
import { titleOf } from "../work";
import type { Draft, Drafts } from "./drafts";

export function showSavedWork(parent: HTMLElement, drafts: Drafts, onOpen: (draft: Draft) => void): void {
  const item = (draft: Draft): HTMLElement => {
    const { source } = draft.work;
    const title = titleOf(source);
    const when = new Date(draft.saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const about = element("small", {}, `${when} · ${counted(source.trimEnd().split("\n").length, "line")}`);
    const open = (): void => {
      dialog.close();
      onOpen(draft);
    };
    const remove = (): void => {
      if (!confirm(`Delete “${title}” for good?`)) return;
      drafts.remove(draft);
      list.parentElement?.focus();
      created.remove();
    };
    const created = element(
      "li",
      {},
      button({ class: "row" }, open, element("strong", {}, title), about),
      button({ class: "control quiet", "aria-label": `Delete ${title}` }, remove, icon("bin")),
    );
    return created;
  };
  const list = element("ul", { class: "rows" }, ...drafts.list().map(item));
  const lead =
    "Whatever you edit is kept here as you type, in this browser only. Clearing its data deletes them, so save as a file what must last.";
  const dialog = showDialog(parent, "saved-work", "Saved work", element("p", { class: "lead" }, lead), list);
}
