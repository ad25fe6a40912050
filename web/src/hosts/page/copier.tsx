// A field to copy from, and the button that does so.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../../ui/button";

interface CopierProps {
  label: string;
  action: string;
  text: string;
  autofocus?: boolean;
}

export function Copier({ label, action, text, autofocus }: CopierProps): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [attempt, setAttempt] = useState<{ text: string; copied: boolean } | null>(null);
  useLayoutEffect(() => box.current?.select(), [attempt]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setAttempt({ text, copied: true });
    } catch {
      // Sites without https have no clipboard.
      setAttempt({ text, copied: false });
    }
  };
  return (
    <div class="copier">
      <input
        class="control"
        readOnly
        aria-label={label}
        value={text}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <Button icon="copy" autofocus={autofocus} onClick={copy}>
        {action}
      </Button>
      <span class="outcome" aria-live="polite">
        {attempt?.copied && attempt.text === text && "Copied"}
        {attempt?.copied === false && (
          <>
            The browser would not copy it, so copy it from here:
            {/* A field would drop the line breaks. */}
            <textarea class="control" readOnly aria-label={`${label}, to copy`} value={text} ref={box} />
          </>
        )}
      </span>
    </div>
  );
}
