// The models of examples/, bundled with the page. Each opens with a comment: its title, then paragraphs of its story,
// of which one may begin "Look at" and one "Try".

import { FAMILIES, type Family } from "./families";

export interface Example {
  name: string;
  title: string;
  story: string[];
  look: string | undefined;
  attempt: string | undefined;
  source: string;
  family: Family | undefined;
}

function read(name: string, source: string): Example {
  const comment = (/^(--.*\n)*/.exec(source)?.[0] ?? "").replace(/^-- ?/gm, "");
  const [title, ...paragraphs] = comment.split("\n\n").map((paragraph) => paragraph.trim().replace(/\s+/g, " "));
  const look = paragraphs.find((paragraph) => paragraph.startsWith("Look at"));
  const attempt = paragraphs.find((paragraph) => paragraph.startsWith("Try"));
  const story = paragraphs.filter((paragraph) => paragraph !== look && paragraph !== attempt);
  return { name, title: title || name, story, look, attempt, source, family: FAMILIES[name] };
}

const files = import.meta.glob<string>("../../../examples/*.ispl", { query: "?raw", import: "default", eager: true });

/** Shortest first, which is roughly easiest first. */
export const examples: Example[] = Object.entries(files)
  .map(([path, source]) => read(path.replace(/^.*\/|\.ispl$/g, ""), source))
  .sort((one, other) => one.source.length - other.source.length);

export function exampleNamed(name: string): Example {
  const example = examples.find((candidate) => candidate.name === name);
  if (!example) throw new Error(`examples/${name}.ispl does not exist`);
  return example;
}

export function sourceOf({ source, family }: Example, size: number | undefined): string {
  return !family || size === undefined || size === family.written ? source : family.generate(size);
}

let bySource: Map<string, { example: Example; size: number | undefined }> | undefined;

/** The example, and its size, that a text is an unchanged copy of. */
export function recognise(source: string): { example: Example; size: number | undefined } | undefined {
  bySource ??= new Map(
    examples.flatMap((example) =>
      (example.family?.sizes ?? [undefined]).map((size) => [sourceOf(example, size), { example, size }] as const),
    ),
  );
  return bySource.get(source);
}
