// examples/muddy-children.ispl for any number of children from three.

import { cast, columns, each, lower } from "./cast";

function mud(children: string[]): string {
  return each(children, " + ", (child) => `Environment.${lower(child)}`);
}

function child(name: string, others: string[]): string {
  return `Agent ${name}
  Lobsvars = {${each(others, ", ", lower)}};
  Vars:
    forward : boolean;
  end Vars
  Actions = {step, stay};
  Protocol:
    Environment.over = false and ${mud(others)} = Environment.asked : {step};
    Other : {stay};
  end Protocol
  Evolution:
    forward = true if Action = step;
  end Evolution
end Agent`;
}

export function muddyChildren(size: number): string {
  const children = cast(size);
  const after = (requests: number): string => "AX ".repeat(requests);
  return `-- Muddy children, ${size} of them
--
-- Each child sees every forehead but their own. Their father
-- says that at least one is muddy, then asks again and again
-- that whoever knows they are muddy step forward. With n
-- muddy children, all n step forward at the nth request.
--
-- Look at the second formula: its chain of doubts grows with
-- the family.

-- @caption A state shows the foreheads, filled if muddy, with an arrow under each child
-- @caption who has stepped forward.
-- @show ${columns(children, lower)}
-- @show ${columns(children, (name) => `${name}.forward`)}
-- @glyph ${each(children, " ", lower)}: 0 = ○, 1 = ●
-- @glyph forward: true = ↑, false = " "

-- The father, and the mud.
Agent Environment
  Obsvars:
    asked : 0..${size}; -- requests so far
    over : boolean; -- somebody has stepped forward
  end Obsvars
  Vars:
    -- 1 for a muddy forehead, so that they can be added up.
${each(children, "\n", (name) => `    ${lower(name)} : 0..1;`)}
  end Vars
  Actions = {ask, rest};
  Protocol:
    over = false : {ask};
    Other : {rest};
  end Protocol
  Evolution:
    asked = asked + 1
      if Action = ask and ${each(children, " and ", (name) => `${name}.Action = stay`)};
    asked = asked + 1 and over = true
      if ${each(children, " or ", (name) => `${name}.Action = step`)};
  end Evolution
end Agent

-- A child who sees n muddy foreheads steps forward after n unanswered requests.
${each(children, "\n\n", (name, index) => child(name, children.toSpliced(index, 1)))}

Evaluation
  ann_muddy    if Environment.ann = 1;
  ann_forward  if Ann.forward = true;
  at_least_two if ${mud(children)} >= 2;
  all_muddy    if ${mud(children)} = ${size};
end Evaluation

-- The father's announcement rules out that every forehead is clean.
InitStates
  (${each(children, " or ", (name) => `Environment.${lower(name)} = 1`)})
  and Environment.asked = 0 and Environment.over = false
  and ${each(children, " and ", (name) => `${name}.forward = false`)};
end InitStates

Groups
  children = {${children.join(", ")}};
end Groups

Formulae
  -- If all are muddy, everyone knows at once that at least two are.
  all_muddy -> GK(children, at_least_two);

  -- But is that common knowledge?
  all_muddy -> GCK(children, at_least_two);

  -- One unanswered request makes it so.
  all_muddy -> AX GCK(children, at_least_two);

  -- Are ${size - 2} unanswered requests enough for Ann to know that she is muddy?
  all_muddy -> ${after(size - 2)}K(Ann, ann_muddy);

  -- ${size - 1} are enough.
  all_muddy -> ${after(size - 1)}K(Ann, ann_muddy);

  -- Ann steps forward exactly when she knows that she is muddy.
  AG((K(Ann, ann_muddy) -> AX ann_forward) and (AX ann_forward -> K(Ann, ann_muddy)));

  -- Muddy or clean, Ann finds out in the end.
  AF(K(Ann, ann_muddy) or K(Ann, !ann_muddy));
end Formulae
`;
}
