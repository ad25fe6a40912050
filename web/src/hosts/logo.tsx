// The playground's mark.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import mark from "../../public/icon.svg?raw";

export function Logo(): JSX.Element | null {
  // A host's policy may refuse it.
  const [refused, setRefused] = useState(false);
  if (refused) return null;
  return (
    <img class="logo" alt="" src={`data:image/svg+xml,${encodeURIComponent(mark)}`} onError={() => setRefused(true)} />
  );
}
