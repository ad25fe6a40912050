// Options, Check and Stop, for a host to put in its bar.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isBusy } from "../engine/runner";
import { Button } from "../ui/button";
import { COMMAND_KEY } from "../ui/command-key";
import { DropDown } from "../ui/drop-down";
import { Icon } from "../ui/icon";
import { Awaited } from "./awaited";
import { check, stop } from "./store/checking";
import type { Store } from "./store/store";

/** Ctrl+Enter within `target` checks the model. */
export function listenForShortcut(store: Store, target: EventTarget): void {
  const listener = (event: Event): void => {
    if (!(event instanceof KeyboardEvent && event.key === "Enter" && (event.ctrlKey || event.metaKey))) return;
    event.preventDefault();
    event.stopPropagation();
    check(store);
  };
  // Before the editor, for which these keys insert a line.
  target.addEventListener("keydown", listener, { capture: true });
}

function CheckAndStop({ store }: { store: Store }): JSX.Element {
  const checkButton = useRef<HTMLButtonElement>(null);
  const stopButton = useRef<HTMLButtonElement>(null);
  const busy = isBusy(store.run.value);
  // Disabling the focused button would leave the keyboard nowhere.
  const stranded = !busy && stopButton.current?.matches(":focus");
  useLayoutEffect(() => {
    if (stranded) checkButton.current?.focus();
  }, [stranded]);
  return (
    <>
      <Button
        kind="primary"
        icon="play"
        title={`${COMMAND_KEY}+Enter`}
        aria-keyshortcuts="Control+Enter Meta+Enter"
        onClick={() => check(store)}
        ref={checkButton}
      >
        Check
      </Button>
      <Button icon="stop" label="Stop" disabled={!busy} onClick={() => stop(store)} ref={stopButton}>
        <span class="wide-only">Stop</span>
      </Button>
    </>
  );
}

export function RunControls({ store }: { store: Store }): JSX.Element {
  const face = (
    <>
      <Icon name="sliders" />
      <span class="wide-only">Options</span>
    </>
  );
  return (
    <div class="run-controls">
      {!store.settings.readOnly && (
        <DropDown label="Options" class="control" kind="options" face={face}>
          {() => (
            <Awaited store={store} urgent>
              {({ OptionsForm }) => <OptionsForm store={store} />}
            </Awaited>
          )}
        </DropDown>
      )}
      <CheckAndStop store={store} />
    </div>
  );
}
