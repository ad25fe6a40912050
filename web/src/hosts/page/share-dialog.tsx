// The dialog that offers the work as a link, as code to embed, and as one file.

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { ownFile, packEngine } from "../../engine/files";
import { PANE_NAMES, PANES, type Pane } from "../../playground/store/layout";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/choice";
import { Dialog } from "../../ui/dialog";
import { Icon } from "../../ui/icon";
import { saveFile } from "../../ui/save-file";
import { elementCode, iframeCode, wholePage } from "../../work/markup";
import { fileName, type Work } from "../../work/work";
import { Copier } from "./copier";
import type { Addresses } from "./page";

/** Chat messages and some mail programs are cut at about this many characters. */
const LONGEST_SAFE_LINK = 2_000;

const THEMES = { auto: "The reader's theme", light: "Light", dark: "Dark" };

interface Shared {
  addresses: Addresses;
  work: Work;
  /** The work as a link has it. */
  packed: string;
}

function Part({ title, lead, children }: { title: string; lead: string; children: ComponentChildren }): JSX.Element {
  return (
    <section>
      <h3>{title}</h3>
      <p class="lead">{lead}</p>
      {children}
    </section>
  );
}

function LinkPart({ addresses, packed }: Shared): JSX.Element {
  const link = new URL(`#${packed}`, addresses.site).href;
  return (
    <Part
      title="Link"
      lead="It holds the model, the options, the selected formula and the view. Nothing is sent to a server."
    >
      <Copier label="Link" action="Copy link" text={link} autofocus />
      {link.length > LONGEST_SAFE_LINK && (
        <p class="caution">
          <Icon name="warning" />
          This link has {link.length.toLocaleString("en")} characters, and some mail and chat programs cut links off at
          about 2,000. If in doubt, send the file.
        </p>
      )}
    </Part>
  );
}

function EmbedPart({ addresses: { site }, work, packed }: Shared): JSX.Element {
  const [panes, setPanes] = useState<readonly Pane[]>(PANES);
  const [readOnly, setReadOnly] = useState(false);
  const [theme, setTheme] = useState("auto");
  const query = new URLSearchParams();
  if (panes.length < PANES.length) query.set("panes", panes.join(","));
  if (readOnly) query.set("readonly", "");
  if (theme !== "auto") query.set("theme", theme);
  return (
    <Part
      title="Embed"
      lead="The embed code is an iframe, which course platforms accept. The element is lighter when a page has many models."
    >
      <div class="embed-settings">
        {PANES.map((pane) => (
          <Choice
            key={pane}
            label={PANE_NAMES[pane]}
            checked={panes.includes(pane)}
            disabled={panes.includes(pane) && panes.length === 1}
            onChange={(on) => setPanes(PANES.filter((other) => (other === pane ? on : panes.includes(other))))}
          />
        ))}
        <Choice label="Read-only" checked={readOnly} onChange={setReadOnly} />
        <select
          class="control small"
          aria-label="Theme"
          value={theme}
          onChange={({ currentTarget }) => setTheme(currentTarget.value)}
        >
          {Object.entries(THEMES).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </div>
      <Copier label="Embed code" action="Copy embed code" text={iframeCode(site, work, packed, query)} />
      <Copier label="Element code" action="Copy element code" text={elementCode(site, work, query)} />
      <p class="lead">
        <a href={new URL("lecture.html", site).href} target="_blank" rel="noopener">
          See a lecture note with three live models
        </a>
      </p>
    </Part>
  );
}

function FilePart({ addresses, work, packed }: Shared): JSX.Element {
  const [failure, setFailure] = useState("");
  const text = async (address: string): Promise<string> => (await ownFile(address)).text();
  const download = async (): Promise<void> => {
    try {
      const [program, extras, engine] = await Promise.all([
        text(addresses.program),
        text(addresses.extras),
        packEngine(),
      ]);
      saveFile(
        fileName(work.source, "html"),
        "text/html",
        wholePage(addresses.site, work, packed, { program, extras, engine }),
      );
      setFailure("");
    } catch (error) {
      setFailure(`The file could not be made (${(error as Error).message}). Make sure that you are online.`);
    }
  };
  return (
    <Part title="File" lead="The model and the whole playground, in a page that works from disk with no network.">
      <div class="copier">
        <Button icon="download" onClick={download}>
          Download as one HTML file
        </Button>
        <span class="outcome" aria-live="polite">
          {failure}
        </span>
      </div>
    </Part>
  );
}

export function ShareDialog({ onClose, ...shared }: Shared & { onClose(): void }): JSX.Element {
  return (
    <Dialog kind="share" title="Share" onClose={onClose}>
      <LinkPart {...shared} />
      <EmbedPart {...shared} />
      <FilePart {...shared} />
    </Dialog>
  );
}
