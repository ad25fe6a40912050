// A modal dialog, open for as long as it is drawn. The browser handles focus and Escape.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./button";

interface DialogProps {
  /** Its classes. */
  kind: string;
  title: string;
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ kind, title, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // Closing gives the focus back, which removal alone would not.
    return () => shown?.close();
  }, []);
  return (
    <dialog
      class={`dialog ${kind}`}
      aria-label={title}
      onCancel={onClose}
      onClose={({ currentTarget }) => currentTarget.isConnected && onClose()}
      onMouseDown={({ target, currentTarget }) => target === currentTarget && onClose()}
      ref={dialog}
    >
      <div class="dialog-header">
        <h2>{title}</h2>
        <Button kind="quiet" icon="cross" label="Close" onClick={onClose} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="dialog-body" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}
