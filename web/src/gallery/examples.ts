// The models of examples/, bundled with the page.

import { type Chapter, inCourseOrder } from "./course";
import { FAMILIES, type Family } from "./families";
import { readStory, type Story } from "./story";

export interface Example extends Story {
  name: string;
  source: string;
  family: Family | undefined;
}

function read(name: string, source: string): Example {
  const story = readStory(source);
  return { ...story, name, title: story.title || name, source, family: FAMILIES[name] };
}

const files = import.meta.glob<string>("../../../examples/*.ispl", { query: "?raw", import: "default", eager: true });

const examples = Object.entries(files).map(([path, source]) => read(path.replace(/^.*\/|\.ispl$/g, ""), source));

export const course: Chapter<Example>[] = inCourseOrder(examples);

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
