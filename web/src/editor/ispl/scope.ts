// Which names may stand at a place in a model, and which declaration a name refers to.

import { type Declaration, type Section, type Structure, sectionAt } from "./structure";
import { isWord, type Token } from "./tokens";

const ENVIRONMENT = "Environment";

export interface Scope {
  section: Section | undefined;
  /** The agent before the dot, if the name is qualified. */
  qualifier: string | undefined;
  names: Declaration[];
  /** Whether nothing but `names` makes sense here. */
  exact: boolean;
  /** True where only `true` and `false` are values. */
  boolean?: boolean;
}

export function declared(structure: Structure, kind: Declaration["kind"], agent?: string | null): Declaration[] {
  return structure.declarations.filter(
    (found) => found.kind === kind && (agent === undefined || found.section.agent === agent),
  );
}

/** Whether an agent's view holds a variable. */
export function sees(structure: Structure, agent: string, { name, section }: Declaration): boolean {
  if (section.agent !== ENVIRONMENT || agent === ENVIRONMENT) return section.agent === agent;
  const listed = structure.sections.find((found) => found.kind === "Lobsvars" && found.agent === agent);
  return section.kind === "Obsvars" || (listed?.body.some(({ text }) => text === name.text) ?? false);
}

export function isFormulaSection(section: Section | undefined): boolean {
  return section?.kind === "Formulae" || section?.kind === "Fairness";
}

function insideBraces(before: Token[]): boolean {
  return before.findLast(({ text }) => "{};".includes(text))?.text === "{";
}

/** The names that may begin at `offset`. */
export function scopeAt(structure: Structure, offset: number): Scope {
  const section = sectionAt(structure, offset);
  const agent = section?.agent ?? null;
  const before = section?.body.filter(({ to }) => to <= offset) ?? [];
  const back = (steps: number): string => before.at(-steps)?.text ?? "";
  const all = (kind: Declaration["kind"], owner?: string | null): Declaration[] => declared(structure, kind, owner);
  const only = (names: Declaration[]): Scope => ({ section, qualifier: undefined, names, exact: true });

  if (back(1) === "." && all("agent", back(2)).length > 0) {
    const visible = all("variable", back(2)).filter((variable) => agent === null || sees(structure, agent, variable));
    return { ...only(visible), qualifier: back(2) };
  }
  if (section?.kind === "Lobsvars") {
    return only(all("variable", ENVIRONMENT).filter((variable) => variable.section.kind === "Vars"));
  }
  if (section?.kind === "Groups") return only(insideBraces(before) ? all("agent") : []);
  if (!section || ["Agent", "Vars", "Obsvars", "Actions"].includes(section.kind)) return { ...only([]), exact: false };
  if (section.kind === "Protocol" && insideBraces(before)) return only(all("action", agent));
  if (isFormulaSection(section)) {
    if (insideBraces(before) || (back(1) === "(" && ["K", "KH", "O"].includes(back(2)))) return only(all("agent"));
    if (back(1) === "(" && ["GK", "GCK", "DK"].includes(back(2))) return only(all("group"));
    if (back(1) === "," && back(4) === "KH") return only([...all("agent"), ...all("group")]);
    const comparing = back(3) === "." || /^[\d)]/.test(back(2));
    if (back(1) === "<" && !comparing) return only(all("group"));
  }

  const others = all("agent").filter(
    ({ name }) =>
      agent === null || (name.text !== agent && (name.text === ENVIRONMENT || section.kind === "Evolution")),
  );
  const operands = [...(agent === null ? [] : all("variable", agent)), ...others];
  if (["=", "<>", "!="].includes(back(1))) {
    const owner = back(3) === "." ? back(4) : agent;
    if (back(2) === "Action") return only(all("action", owner));
    const variable = all("variable", owner).find(({ name }) => name.text === back(2));
    const values = all("value", owner).filter(({ statement }) => statement === variable?.statement);
    return { ...only([...values, ...operands]), boolean: !variable || variable.statement[2]?.text === "boolean" };
  }
  return { ...only([...(isFormulaSection(section) ? all("proposition") : []), ...operands]), exact: false };
}

/** The word that touches an offset. */
export function wordAt({ tokens }: Structure, offset: number): Token | undefined {
  return tokens.find((token) => token.from <= offset && offset <= token.to && isWord(token));
}

export function declarationOf(structure: Structure, word: Token): Declaration | undefined {
  const named = structure.declarations.filter(({ name }) => name.text === word.text);
  const { names, qualifier } = scopeAt(structure, word.from);
  return (
    named.find(({ name }) => name === word) ??
    named.find((candidate) => names.includes(candidate)) ??
    // Out of scope, which the engine reports; the reader still wants to see what was meant.
    named.find(({ kind, section }) => (qualifier ? section.agent === qualifier : kind === "agent" || kind === "value"))
  );
}
