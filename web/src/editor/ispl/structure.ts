// A model's sections and declarations, read from its tokens so that a mistake loses little beyond its own statement.
// It serves the editor only: the engine's parser is the authority on what a model means.

import { isWord, type Token, tokenise } from "./tokens";

export interface Section {
  /** Its keyword. */
  kind: string;
  /** The agent that it is, or lies in. */
  agent: string | null;
  from: number;
  /** Where its heading ends. */
  bodyFrom: number;
  /** Where its `end` begins, or failing that whatever follows it. */
  bodyTo: number;
  closed: boolean;
  /** Its own tokens, without those of sections within it. */
  body: Token[];
}

export interface Declaration {
  kind: "agent" | "variable" | "value" | "action" | "proposition" | "group";
  name: Token;
  section: Section;
  /** The statement that declares it. */
  statement: Token[];
}

export interface Structure {
  source: string;
  tokens: Token[];
  sections: Section[];
  declarations: Declaration[];
}

const LISTS = ["Lobsvars", "Actions"];
export const AGENT_SECTIONS = ["Obsvars", "Lobsvars", "Vars", "RedStates", "Actions", "Protocol", "Evolution"];
export const FILE_SECTIONS = ["Evaluation", "InitStates", "Groups", "Fairness", "Formulae"];
const HEADINGS = new Set(["Agent", ...AGENT_SECTIONS, ...FILE_SECTIONS]);

function findSections(tokens: Token[], length: number): Section[] {
  const sections: Section[] = [];
  const open: Section[] = [];
  const closeFrom = (depth: number, at: number): void => {
    for (const section of open.splice(depth)) section.bodyTo = at;
  };
  for (let index = 0; index < tokens.length; index++) {
    const [token, next] = [tokens[index] as Token, tokens[index + 1]];
    const ended = token.text === "end" ? open.find(({ kind }) => kind === next?.text) : undefined;
    if (ended) {
      ended.closed = true;
      closeFrom(open.indexOf(ended), token.from);
      index++;
    } else if (HEADINGS.has(token.text) && ![".", "end"].includes(tokens[index - 1]?.text ?? "")) {
      closeFrom(AGENT_SECTIONS.includes(token.text) && open[0]?.kind === "Agent" ? 1 : 0, token.from);
      const name = token.text === "Agent" && isWord(next) && !HEADINGS.has(next.text) ? next : undefined;
      const heading = name ?? (next?.text === ":" ? next : token);
      if (heading !== token) index++;
      const section = {
        kind: token.text,
        agent: name?.text ?? open[0]?.agent ?? null,
        from: token.from,
        bodyFrom: heading.to,
        bodyTo: length,
        closed: false,
        body: name ? [name] : [],
      };
      sections.push(section);
      open.push(section);
    } else {
      const section = open.at(-1);
      section?.body.push(token);
      if (token.text === ";" && section && LISTS.includes(section.kind)) closeFrom(open.length - 1, token.from);
    }
  }
  return sections;
}

/** Each ends with its semicolon, if it has one. `starts` spots a new statement where that was forgotten. */
export function statements({ body }: Section, starts = (_index: number): boolean => false): Token[][] {
  const found: Token[][] = [];
  for (const [index, token] of body.entries()) {
    if (index === 0 || body[index - 1]?.text === ";" || starts(index)) found.push([]);
    found.at(-1)?.push(token);
  }
  return found;
}

function declaredIn(section: Section): Declaration[] {
  const { body } = section;
  const named = (kind: Declaration["kind"], sign: string): Declaration[] =>
    statements(section, (index) => body[index + 1]?.text === sign).flatMap((statement) =>
      isWord(statement[0]) && statement[1]?.text === sign ? [{ kind, name: statement[0], section, statement }] : [],
    );
  const listed = (kind: Declaration["kind"], statement: Token[]): Declaration[] =>
    statement
      .filter((token, index) => isWord(token) && ["{", ","].includes(statement[index - 1]?.text ?? ""))
      .map((name) => ({ kind, name, section, statement }));
  switch (section.kind) {
    case "Agent":
      return section.agent !== null && body[0] ? [{ kind: "agent", name: body[0], section, statement: [] }] : [];
    case "Obsvars":
    case "Vars":
      return named("variable", ":").flatMap((variable) => [variable, ...listed("value", variable.statement)]);
    case "Actions":
      return listed("action", body);
    case "Evaluation":
      return named("proposition", "if");
    case "Groups":
      return named("group", "=");
    default:
      return [];
  }
}

export function structureOf(source: string): Structure {
  const tokens = tokenise(source);
  const sections = findSections(tokens, source.length);
  return { source, tokens, sections, declarations: sections.flatMap(declaredIn) };
}

/** The innermost section around an offset. */
export function sectionAt({ sections }: Structure, offset: number): Section | undefined {
  return sections.findLast(({ bodyFrom, bodyTo }) => bodyFrom <= offset && offset <= bodyTo);
}

/** A run of tokens as it is written, on one line and without comments. */
export function spell(tokens: readonly Token[]): string {
  const spaced = tokens.map(({ text, from }, index) =>
    index > 0 && tokens[index - 1]?.to !== from ? ` ${text}` : text,
  );
  return spaced.join("").replace(/ ?;$/, "");
}
