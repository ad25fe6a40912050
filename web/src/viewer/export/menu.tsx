// The menu that saves the picture in view as a file.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { DropDown } from "../../ui/drop-down";
import { Icon } from "../../ui/icon";
import { saveFile } from "../../ui/save-file";
import { messageOf } from "../../ui/wording";
import { Hint } from "../controls/buttons";
import type { Scene } from "../picture/scene";
import type { ViewerStore } from "../store";
import { toDot } from "./dot";
import { type Theme, toPng, toSvg } from "./image";
import { sheetOf } from "./sheet";
import { toTikz } from "./tikz";

interface Format {
  extension: string;
  type: string;
  write(scene: Scene, theme: Theme): BlobPart | Promise<BlobPart>;
}

const FORMATS: Record<string, Format> = {
  SVG: { extension: "svg", type: "image/svg+xml", write: (scene, theme) => toSvg(sheetOf(scene), theme) },
  PNG: { extension: "png", type: "image/png", write: (scene, theme) => toPng(sheetOf(scene), theme) },
  DOT: { extension: "dot", type: "text/vnd.graphviz", write: toDot },
  TikZ: { extension: "tex", type: "application/x-tex", write: (scene) => toTikz(sheetOf(scene)) },
};

function themeAt(element: Element): Theme {
  const { colorScheme } = getComputedStyle(element);
  const isDark = colorScheme.includes("light")
    ? colorScheme.includes("dark") && matchMedia("(prefers-color-scheme: dark)").matches
    : true;
  return isDark ? "dark" : "light";
}

function Formats({ store, close }: { store: ViewerStore; close(): void }): JSX.Element {
  const [problem, setProblem] = useState("");
  const save = async ({ extension, type, write }: Format, button: Element): Promise<void> => {
    const scene = store.scene.value;
    try {
      if (!scene) throw new Error("there is no picture yet");
      const name = scene.graph.title.toLowerCase().replaceAll(" ", "-");
      saveFile(`${name}.${extension}`, type, await write(scene, themeAt(button)));
      close();
    } catch (error) {
      setProblem(`Not saved: ${messageOf(error)}.`);
    }
  };
  return (
    <>
      {Object.entries(FORMATS).map(([name, format]) => (
        <button type="button" key={name} onClick={({ currentTarget }) => save(format, currentTarget)}>
          {name}
        </button>
      ))}
      {problem && <Hint>{problem}</Hint>}
    </>
  );
}

export function ExportMenu({ store }: { store: ViewerStore }): JSX.Element {
  const face = (
    <>
      <Icon name="download" />
      <span class="v-optional">Export</span>
    </>
  );
  return (
    <DropDown label="Export" class="control small quiet" kind="menu v-formats" face={face}>
      {(close) => <Formats store={store} close={close} />}
    </DropDown>
  );
}
