// The editor, under a strip with the outline, Format, the syntax reference and a template's expansion.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { DropDown } from "../../ui/drop-down";
import { Icon } from "../../ui/icon";
import { Awaited } from "../awaited";
import { formatText } from "../store/formatting";
import type { Store } from "../store/store";

function SourceBar({ store }: { store: Store }): JSX.Element {
  const [helping, setHelping] = useState(false);
  const Expansion = store.settings.extras.content?.Expansion;
  const face = (
    <>
      <Icon name="list" />
      Outline
    </>
  );
  return (
    <div class="source-bar">
      <DropDown label="Outline" class="control quiet small" kind="menu outline" face={face}>
        {(close) => (
          <Awaited store={store} urgent>
            {({ Outline }) => <Outline store={store} onChosen={close} />}
          </Awaited>
        )}
      </DropDown>
      {!store.settings.readOnly && (
        <Button kind="quiet small" icon="indent" onClick={() => formatText(store)}>
          Format
        </Button>
      )}
      <Button kind="quiet small" icon="book" onClick={() => setHelping(true)}>
        Syntax
      </Button>
      {Expansion && <Expansion store={store} />}
      {helping && (
        <Dialog kind="reference" title="ISPL at a glance" onClose={() => setHelping(false)}>
          <Awaited store={store} urgent>
            {({ Reference }) => <Reference />}
          </Awaited>
        </Dialog>
      )}
    </div>
  );
}

export function SourcePane({ store }: { store: Store }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => box.current?.append(store.editor.element), [store]);
  return (
    <>
      <SourceBar store={store} />
      <div class="editor" onFocusIn={() => store.settings.extras.prefetch()} ref={box} />
    </>
  );
}
