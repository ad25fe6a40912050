// A playground under a slim bar, as the element, the iframe and the downloaded file show it.

import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { PaneSwitches } from "../../playground/pane-switches";
import { RunControls } from "../../playground/run-controls";
import { saveAtSize } from "../../playground/store/saving";
import { Workspace } from "../../playground/workspace";
import { Button } from "../../ui/button";
import { Icon } from "../../ui/icon";
import { Logo } from "../logo";
import type { Embed } from "./embed";

const OPEN = "Open in ISPL Playground";

export function EmbedView({ embed }: { embed: Embed }): JSX.Element {
  const { store, site } = embed;
  const link = useRef<HTMLAnchorElement>(null);
  const edited = embed.edited.value;
  const download = (): void => void saveAtSize(store);
  const reset = (): void => {
    // The button is about to go.
    link.current?.focus();
    embed.reset();
  };
  const follow = (event: Event): void => {
    if (!embed.edited.value) return;
    event.preventDefault();
    void embed.handOver();
  };
  return (
    <>
      <div class="toolbar">
        <Logo />
        <span class="embed-title">{embed.title.value}</span>
        {edited && (
          <Button kind="quiet" onClick={reset}>
            Reset
          </Button>
        )}
        <PaneSwitches store={store} />
        <RunControls store={store} />
        <Button kind="quiet" icon="download" label="Save as an .ispl file" onClick={download} />
        {site && (
          <a
            class="control quiet"
            title={OPEN}
            aria-label={OPEN}
            href={embed.link.value}
            target="_blank"
            rel="noopener"
            onClick={follow}
            ref={link}
          >
            <Icon name="external" />
          </a>
        )}
      </div>
      <Workspace store={store} />
      {edited && (
        <div class="embed-offer">
          Your edits are not saved here.
          <Button kind="small" onClick={site ? () => embed.handOver() : download}>
            {site ? "Open them in the full page" : "Save them as a file"}
          </Button>
        </div>
      )}
    </>
  );
}
