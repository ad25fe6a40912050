// The models of examples/, bundled with the page.

import { type Chapter, inCourseOrder } from "./course";
import { readStory, type Story } from "./story";

export interface Example extends Story {
  name: string;
  source: string;
}

function read(name: string, source: string): Example {
  const story = readStory(source);
  return { ...story, name, title: story.title || name, source };
}

const files = import.meta.glob<string>("../../../examples/*.ispl", { query: "?raw", import: "default", eager: true });

const examples = Object.entries(files).map(([path, source]) => read(path.replace(/^.*\/|\.ispl$/g, ""), source));

export const course: Chapter<Example>[] = inCourseOrder(examples);

export function exampleNamed(name: string): Example {
  const example = examples.find((candidate) => candidate.name === name);
  if (!example) throw new Error(`examples/${name}.ispl does not exist`);
  return example;
}

/** The example that a text is an unchanged copy of. */
export function recognise(source: string): Example | undefined {
  return examples.find((example) => example.source === source);
}
