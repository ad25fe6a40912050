// examples/dining-cryptographers.ispl for any number of diners from three.

import { cast, columns, each, initials, lower } from "./cast";

function diner(name: string, left: string, right: string): string {
  return `Agent ${name}
  Lobsvars = {${left}, ${right}};
  Vars:
    paid : boolean;
    spoken : boolean;
  end Vars
  Actions = {say_same, say_different, wait};
  Protocol:
    spoken = true : {wait};
    spoken = false and (Environment.${left} ^ Environment.${right} ^ paid) = true : {say_different};
    Other : {say_same};
  end Protocol
  Evolution:
    spoken = true if spoken = false;
  end Evolution
end Agent`;
}

export function diningCryptographers(size: number): string {
  const diners = cast(size);
  const others = diners.slice(1);
  /** The coin between a diner and the next. */
  const coin = (index: number): string => lower(`${diners.at(index)}_${diners[(index + 1) % size]}`);
  const anyPaid = (some: string[]): string => each(some, " or ", (name) => `${name}.paid = true`);
  const paid = (name: string): string => `${lower(name)}_paid`;
  return `-- Dining cryptographers, ${size} of them
--
-- Dinner is paid for, either by one of the diners or by their
-- employer. They want to find out which, without exposing a
-- payer. Each two neighbours toss a coin that only they see.
-- Then all say whether their two coins match, except that a
-- payer lies. An odd number of "different" means that someone
-- at the table paid.
--
-- Look at the last formula: at a table of any size, two
-- neighbours can expose the diner between them.

-- @caption A state shows the payer's initial, the coins, and the initials of those who
-- @caption have said "different".
-- @show paid   ${columns(diners, (name) => `${name}.paid`)}
-- @show coins  ${columns(diners, (_, index) => coin(index))}
-- @show {announced} ${columns(diners, (name) => `${lower(name)}_said`)}
${initials(diners, (name) => `${name}.paid ${lower(name)}_said`)}
-- @glyph ${each(diners, " ", (_, index) => coin(index))}: true = H, false = T
-- @glyph announced: true = differ, false = silent

-- Each variable is updated by its own lines, all in the same step.
Semantics = SingleAssignment;

-- The table: the coins, and what has been said aloud.
Agent Environment
  Obsvars:
    -- True once that diner has said "different".
${each(diners, "\n", (name) => `    ${lower(name)}_said : boolean;`)}
  end Obsvars
  Vars:
    -- Each coin is named after the two who see it.
${each(diners, "\n", (_, index) => `    ${coin(index)} : boolean;`)}
  end Vars
  Actions = {listen};
  Protocol:
    Other : {listen};
  end Protocol
  Evolution:
${each(diners, "\n", (name) => `    ${lower(name)}_said = true if ${name}.Action = say_different;`)}
  end Evolution
end Agent

-- "^" is exclusive or: it compares the coins, then flips the answer for a payer.
${each(diners, "\n\n", (name, index) => diner(name, coin(index - 1), coin(index)))}

Evaluation
${each(diners, "\n", (name) => `  ${paid(name)} if ${name}.paid = true;`)}
  diner_paid if ${anyPaid(diners)};
  announced if ${each(diners, " and ", (name) => `${name}.spoken = true`)};
  odd if (${each(diners, " ^ ", (name) => `Environment.${lower(name)}_said`)}) = true;
end Evaluation

-- The coins fall in any way, and at most one diner has paid.
InitStates
  ${each(diners, "\n  and ", (name) => `Environment.${lower(name)}_said = false and ${name}.spoken = false`)}
  and ${each(diners.slice(0, -1), "\n  and ", (name, index) => `!(${name}.paid = true and (${anyPaid(diners.slice(index + 1))}))`)};
end InitStates

Groups
  diners = {${diners.join(", ")}};
  ann_and_cat = {Ann, Cat};
end Groups

Formulae
  -- Before anyone speaks, does Ann know whether a diner paid?
  K(Ann, diner_paid) or K(Ann, !diner_paid);

  -- An odd count makes it common knowledge that a diner paid.
  AG(odd -> GCK(diners, diner_paid));

  -- An even count makes it common knowledge that the employer paid.
  AG(announced and !odd -> GCK(diners, !diner_paid));

  -- If Ann did not pay, she learns that another diner did, but not which.
  AG(odd and !ann_paid -> K(Ann, ${each(others, " or ", paid)}) and ${each(others, " and ", (name) => `!K(Ann, ${paid(name)})`)});

  -- Is Bob still anonymous if Ann and Cat pool what they know?
  AG !DK(ann_and_cat, bob_paid);
end Formulae
`;
}
