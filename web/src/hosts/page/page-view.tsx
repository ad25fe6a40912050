// The full page: the toolbar, the playground, the dialog that is open, and the ways in for a file.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Workspace } from "../../playground/workspace";
import { extras } from "../load-extras";
import type { Page } from "./page";
import { Toolbar } from "./toolbar";

const CHOOSER = "file-chooser";

export function chooseFile(): void {
  document.getElementById(CHOOSER)?.click();
}

function OpenDialog({ page }: { page: Page }): JSX.Element | null {
  const dialog = page.dialog.value;
  if (!dialog || !extras.content) return null;
  const { Gallery, SavedWork, ShareDialog } = extras.content;
  const close = (): void => page.closeDialog();
  switch (dialog.kind) {
    case "gallery":
      return <Gallery site={page.addresses.site} onOpen={(source) => page.openSource(source)} onClose={close} />;
    case "saved work":
      return <SavedWork page={page} {...dialog} />;
    case "share":
      return <ShareDialog addresses={page.addresses} {...dialog} onClose={close} />;
  }
}

export function PageView({ page }: { page: Page }): JSX.Element {
  const [dropping, setDropping] = useState(false);
  // On the way down, before the editor, which would insert the file into the text.
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    setDropping(event.type === "dragover");
    const file = event.type === "drop" ? event.dataTransfer.files[0] : undefined;
    if (file) page.openFile(file);
  };
  const onChosen = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const file = input.files?.[0];
    if (file) page.openFile(file);
    // Or choosing the same file again would go unnoticed.
    input.value = "";
  };
  return (
    <div
      class={`playground whole-window${dropping ? " dropping" : ""}`}
      onDragOverCapture={onDrag}
      onDragLeaveCapture={onDrag}
      onDropCapture={onDrag}
    >
      <Toolbar page={page} onOpenFile={chooseFile} />
      <main>
        <Workspace store={page.store} />
      </main>
      <input id={CHOOSER} type="file" accept=".ispl,.txt,.zip,.json" hidden onChange={onChosen} />
      <OpenDialog page={page} />
    </div>
  );
}
