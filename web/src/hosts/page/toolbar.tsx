// The bar across the top of the page.

import type { JSX } from "preact";
import { PaneSwitches } from "../../playground/pane-switches";
import { RunControls } from "../../playground/run-controls";
import { saveAtSize } from "../../playground/store/saving";
import { Button } from "../../ui/button";
import { COMMAND_KEY } from "../../ui/command-key";
import { DropDown } from "../../ui/drop-down";
import { Icon } from "../../ui/icon";
import { Logo } from "../logo";
import { flipTheme } from "./chosen-theme";
import { ExamplePicker } from "./example-picker";
import type { Page } from "./page";

interface ToolbarProps {
  page: Page;
  onOpenFile(): void;
}

function FileMenu({ page, onOpenFile }: ToolbarProps): JSX.Element {
  const items: [label: string, action: () => void, key?: string][] = [
    ["New model", () => page.openSource("")],
    ["Open a file…", onOpenFile, "O"],
    ["Save as a file", () => saveAtSize(page.store), "S"],
    ["Saved work…", () => page.showSavedWork()],
  ];
  const face = (
    <>
      <Icon name="file" />
      <span class="wide-only">File</span>
    </>
  );
  return (
    <DropDown label="File" class="control" kind="menu" face={face}>
      {(close) =>
        items.map(([label, action, key]) => (
          <button
            type="button"
            key={label}
            aria-label={label}
            onClick={() => {
              close();
              action();
            }}
          >
            {label}
            {key && <kbd>{`${COMMAND_KEY} ${key}`}</kbd>}
          </button>
        ))
      }
    </DropDown>
  );
}

export function Toolbar({ page, onOpenFile }: ToolbarProps): JSX.Element {
  return (
    <header class="toolbar">
      <h1>
        <Logo />
        ISPL Playground
      </h1>
      <div class="toolbar-models">
        <FileMenu page={page} onOpenFile={onOpenFile} />
        <Button icon="grid" label="Gallery" onClick={() => page.showGallery()}>
          <span class="wide-only">Gallery</span>
        </Button>
        <ExamplePicker page={page} />
        {page.saved.value && <span class="summary saved wide-only">Saved in this browser</span>}
      </div>
      <PaneSwitches store={page.store} />
      <RunControls store={page.store} />
      <Button icon="share" label="Share" onClick={() => page.showShare()}>
        <span class="wide-only">Share</span>
      </Button>
      <Button kind="quiet" icon="contrast" label="Switch between light and dark" onClick={flipTheme} />
    </header>
  );
}
