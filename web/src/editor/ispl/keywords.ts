// What ISPL's reserved words mean, for the reference, for hovering and for completion.

export interface Entry {
  word: string;
  /** As the reference shows it. */
  form: string;
  meaning: string;
  /** What completion inserts; `#{name}` is a field to fill in. */
  snippet: string;
}

type Row = [word: string, form: string, meaning: string, snippet: string];

function entries(...rows: Row[]): Entry[] {
  return rows.map(([word, form, meaning, snippet]) => ({ word, form, meaning, snippet }));
}

function block(heading: string, line: string): string {
  return `${heading}\n\t${line}\nend ${heading.replace(":", "")}`;
}

const AGENT = `Agent #{Name}
\tVars:
\t\t#{done} : boolean;
\tend Vars
\tActions = {#{act}, wait};
\tProtocol:
\t\t#{done} = false : {#{act}, wait};
\t\tOther : {wait};
\tend Protocol
\tEvolution:
\t\t#{done} = true if Action = #{act};
\tend Evolution
end Agent`;

// biome-ignore format: a table reads best with one row a line
export const FILE_PARTS = entries(
  ["Semantics", "Semantics = SingleAssignment;", "Each variable fires one of its own evolution lines. Without this, each agent fires one line.", "Semantics = SingleAssignment;"],
  ["Agent", "Agent Ann … end Agent", "An agent. One named Environment may come first, and holds what is shared.", AGENT],
  ["Evaluation", "Evaluation won if Ann.n = 3; end Evaluation", "Names the propositions that formulae speak of.", block("Evaluation", "#{name} if #{condition};")],
  ["InitStates", "InitStates Ann.n = 0; end InitStates", "The initial states. A variable left open starts with every value.", block("InitStates", "#{condition};")],
  ["Groups", "Groups g = {Ann, Bob}; end Groups", "Names groups, for group knowledge and strategies.", block("Groups", "#{name} = {#{agents}};")],
  ["Fairness", "Fairness won; end Fairness", "Only paths on which each line holds infinitely often count.", block("Fairness", "#{formula};")],
  ["Formulae", "Formulae AF won; end Formulae", "What to check. A formula is true if it holds in every initial state.", block("Formulae", "#{formula};")],
);

// biome-ignore format: a table reads best with one row a line
export const AGENT_PARTS = entries(
  ["Obsvars", "Obsvars: bell : boolean; end Obsvars", "The Environment's variables that every agent sees.", block("Obsvars:", "#{name} : #{boolean};")],
  ["Lobsvars", "Lobsvars = {coin};", "Those of the Environment's Vars that this agent sees.", "Lobsvars = {#{variables}};"],
  ["Vars", "Vars: n : 0..3; c : {red, blue}; end Vars", "Private variables: boolean, an enumeration or a range.", block("Vars:", "#{name} : #{boolean};")],
  ["RedStates", "RedStates: n = 3; end RedStates", "When the agent is misbehaving. It has no effect on what happens.", block("RedStates:", "#{condition};")],
  ["Actions", "Actions = {go, wait};", "What the agent can do.", "Actions = {#{actions}};"],
  ["Protocol", "Protocol: n < 3 : {go}; Other : {wait}; end Protocol", "Every line that holds enables its actions.", block("Protocol:", "Other : {#{actions}};")],
  ["Evolution", "Evolution: n = n + 1 if Action = go; end Evolution", "How variables change. All agents act, then all evolve at once.", block("Evolution:", "#{variable} = #{value} if #{condition};")],
);

// biome-ignore format: a table reads best with one row a line
export const AGENT_WORDS = entries(
  ["Other", "Other : {wait};", "The last line of a protocol, which applies where no other does.", "Other : {#{actions}};"],
  ["Action", "Bob.Action = go", "The action taken in this step. Only an evolution's condition may test it.", "Action = "],
);

// biome-ignore format: a table reads best with one row a line
export const TIME = entries(
  ["AG", "AG f", "On every path, f always holds.", "AG(#{f})"],
  ["AF", "AF f", "On every path, f holds sooner or later.", "AF(#{f})"],
  ["AX", "AX f", "After every next step, f holds.", "AX(#{f})"],
  ["A", "A(f U g)", "On every path, f holds until g does.", "A(#{f} U #{g})"],
  ["EG", "EG f", "On some path, f always holds.", "EG(#{f})"],
  ["EF", "EF f", "Some path reaches f.", "EF(#{f})"],
  ["EX", "EX f", "After some next step, f holds.", "EX(#{f})"],
  ["E", "E(f U g)", "On some path, f holds until g does.", "E(#{f} U #{g})"],
  ["LTL", "LTL G(f -> F g)", "Every path satisfies a formula made with X (next), F (eventually), G (always) and U (until).", "LTL G(#{f})"],
  ["CTL*", "CTL* E(G F f)", "Mixes the path quantifiers A and E freely with X, F, G and U.", "CTL* E(#{f})"],
  ["MU", "MU mu Z . f or EX Z", "The mu-calculus: mu is the least fixpoint and nu the greatest.", "MU mu Z . #{f} or EX Z"],
);

// biome-ignore format: a table reads best with one row a line
export const KNOWLEDGE = entries(
  ["K", "K(Ann, f)", "The agent knows f: it holds in every reachable state that looks the same to that agent.", "K(#{agent}, #{f})"],
  ["GK", "GK(g, f)", "Everyone in the group knows f.", "GK(#{group}, #{f})"],
  ["DK", "DK(g, f)", "The group would know f if its members pooled what they see.", "DK(#{group}, #{f})"],
  ["GCK", "GCK(g, f)", "Common knowledge: everyone knows f, everyone knows that, and so on.", "GCK(#{group}, #{f})"],
  ["O", "O(Ann, f)", "Wherever the agent behaves correctly, f holds.", "O(#{agent}, #{f})"],
  ["KH", "KH(Ann, Bob, f)", "The first agent knows f, assuming that the second behaves correctly.", "KH(#{agent}, #{other}, #{f})"],
);

// biome-ignore format: a table reads best with one row a line
export const STRATEGY = entries(
  ["<g>X", "<g>X f", "The group has a move after which f holds, whatever the others do.", "<#{group}>X #{f}"],
  ["<g>F", "<g>F f", "The group can force f sooner or later.", "<#{group}>F #{f}"],
  ["<g>G", "<g>G f", "The group can keep f for ever.", "<#{group}>G #{f}"],
  ["<g>U", "<g>(f U h)", "The group can keep f until it forces h.", "<#{group}>(#{f} U #{h})"],
);

export const MODALITIES = [...TIME, ...KNOWLEDGE, ...STRATEGY];

export function entryFor(word: string): Entry | undefined {
  return [...FILE_PARTS, ...AGENT_PARTS, ...AGENT_WORDS, ...MODALITIES].find((entry) => entry.word === word);
}
