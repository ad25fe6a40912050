// The models of examples/, bundled with the page. The first line of each is a comment that holds its title.

export interface Example {
  name: string;
  title: string;
  source: string;
}

const files = import.meta.glob<string>("../../examples/*.ispl", { query: "?raw", import: "default", eager: true });

export const examples: Example[] = Object.entries(files).map(([path, source]) => {
  const name = path.replace(/^.*\/|\.ispl$/g, "");
  return { name, title: /^--\s*(.+)/.exec(source)?.[1] ?? name, source };
});

export function exampleNamed(name: string): Example {
  const example = examples.find((candidate) => candidate.name === name);
  if (!example) throw new Error(`examples/${name}.ispl does not exist`);
  return example;
}
