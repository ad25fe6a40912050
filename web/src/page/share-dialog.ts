// The dialog that offers the work as a link, as code to embed, and as one file.

import { icon } from "../components/icons";
import { choice, showDialog } from "../components/overlays";
import { PANES } from "../components/panes";
import { button, element, setText } from "../dom";
import { ownFile, packEngine } from "../engine/files";
import { shareLink } from "../sharing/link";
import { elementCode, iframeCode, wholePage } from "../sharing/markup";
import { saveFile } from "../ui/save-file";
import { fileName, type Work } from "../work";

/** Chat messages and some mail programs are cut at about this many characters. */
const LONGEST_SAFE_LINK = 2_000;

/** A field to copy from, and the button that does so. */
function copier(label: string, action: string, text: () => string): { field: HTMLInputElement; row: HTMLElement } {
  const field = element("input", { class: "control", readonly: "", "aria-label": label });
  field.addEventListener("focus", () => field.select());
  const outcome = element("span", { class: "outcome", "aria-live": "polite" });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      outcome.replaceChildren("Copied");
    } catch {
      // Sites without https have no clipboard. A field would drop the line breaks, so the text goes in a box.
      const box = element("textarea", { class: "control", readonly: "", "aria-label": `${label}, to copy` }, text());
      outcome.replaceChildren("The browser would not copy it, so copy it from here:", box);
      box.select();
    }
  };
  return {
    field,
    row: element("div", { class: "copier" }, field, button({ class: "control" }, copy, icon("copy"), action), outcome),
  };
}

function part(title: string, lead: string, ...content: HTMLElement[]): HTMLElement {
  return element("section", {}, element("h3", {}, title), element("p", { class: "lead" }, lead), ...content);
}

function linkPart(link: string): HTMLElement {
  const { field, row } = copier("Link", "Copy link", () => link);
  field.value = link;
  const warning = `This link has ${link.length.toLocaleString("en")} characters, and some mail and chat programs cut links off at about 2,000. If in doubt, send the file.`;
  const caution = link.length > LONGEST_SAFE_LINK ? [element("p", { class: "caution" }, icon("warning"), warning)] : [];
  return part(
    "Link",
    "It holds the model, the options, the selected formula and the view. Nothing is sent to a server.",
    row,
    ...caution,
  );
}

async function embedPart(site: string, work: Work): Promise<HTMLElement> {
  const panes = PANES.map((pane) => element("input", { type: "checkbox", value: pane, checked: "" }));
  const readOnly = element("input", { type: "checkbox" });
  const themes = { auto: "The reader's theme", light: "Light", dark: "Dark" };
  const theme = element(
    "select",
    { class: "control small", "aria-label": "Theme" },
    ...Object.entries(themes).map(([value, label]) => element("option", { value }, label)),
  );
  const code = { iframe: "", element: "" };
  const iframe = copier("Embed code", "Copy embed code", () => code.iframe);
  const inline = copier("Element code", "Copy element code", () => code.element);
  const write = async (): Promise<void> => {
    const query = new URLSearchParams();
    const shown = panes.filter(({ checked }) => checked).map(({ value }) => value);
    for (const pane of panes) pane.disabled = pane.checked && shown.length === 1;
    if (shown.length < panes.length) query.set("panes", shown.join(","));
    if (readOnly.checked) query.set("readonly", "");
    if (theme.value !== "auto") query.set("theme", theme.value);
    code.element = elementCode(site, work, query);
    code.iframe = await iframeCode(site, work, query);
    iframe.field.value = code.iframe;
    inline.field.value = code.element;
  };
  await write();
  const labelled = panes.map((pane) =>
    choice(
      pane,
      pane.value.replace(/^./, (first) => first.toUpperCase()),
    ),
  );
  const settings = element("div", { class: "embed-settings" }, ...labelled, choice(readOnly, "Read-only"), theme);
  settings.addEventListener("change", write);
  const sample = element(
    "p",
    { class: "lead" },
    element(
      "a",
      { href: new URL("lecture.html", site).href, target: "_blank" },
      "See a lecture note with three live models",
    ),
  );
  return part(
    "Embed",
    "The embed code is an iframe, which course platforms accept. The element is lighter when a page has many models.",
    settings,
    iframe.row,
    inline.row,
    sample,
  );
}

function filePart(site: string, program: string, work: Work): HTMLElement {
  const outcome = element("span", { class: "outcome", "aria-live": "polite" });
  const download = async (): Promise<void> => {
    try {
      const page = await wholePage(site, work, await (await ownFile(program)).text(), await packEngine());
      saveFile(fileName(work.source, "html"), "text/html", page);
      setText(outcome, "");
    } catch (error) {
      setText(outcome, `The file could not be made (${(error as Error).message}). Make sure that you are online.`);
    }
  };
  const row = element(
    "div",
    { class: "copier" },
    button({ class: "control" }, download, icon("download"), "Download as one HTML file"),
    outcome,
  );
  return part("File", "The model and the whole playground, in a page that works from disk with no network.", row);
}

/** `program` is the address of the playground's script. */
export async function showShareDialog(parent: HTMLElement, site: string, program: string, work: Work): Promise<void> {
  const parts = [linkPart(await shareLink(site, work)), await embedPart(site, work), filePart(site, program, work)];
  showDialog(parent, "share", "Share", ...parts)
    .querySelector<HTMLElement>(".copier button")
    ?.focus();
}
