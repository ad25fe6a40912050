// examples/prisoners.ispl for any number of prisoners from three.

import { cast, columns, each, initials, lower } from "./cast";

function visits(name: string): string {
  return `    ${name}_sees = dark if Action = fetch_${name} and lamp = false;
    ${name}_sees = lit  if Action = fetch_${name} and lamp = true;
    ${name}_sees = cell if Action = take_back;
    ${name}_been = true if Action = fetch_${name};`;
}

function signaller(name: string): string {
  return `Agent ${name}
  Lobsvars = {${lower(name)}_sees};
  Vars:
    signalled : boolean;
  end Vars
  Actions = {switch_on, wait};
  Protocol:
    Environment.${lower(name)}_sees = dark and signalled = false : {switch_on};
    Other : {wait};
  end Protocol
  Evolution:
    signalled = true if Action = switch_on;
  end Evolution
end Agent`;
}

export function prisoners(size: number): string {
  const names = cast(size).map(lower);
  const signallers = cast(size).slice(1);
  const fetches = each(names, ", ", (name) => `fetch_${name}`);
  // The last signal is answered by declaring, not by switching off.
  const counted = size - 2;
  return `-- Prisoners and the light bulb, ${size} of them
--
-- Each day a warden takes one prisoner to a room that holds
-- only a lamp and its switch. The prisoners never meet. Any
-- of them may declare that all have been in the room: if that
-- is so they go free, and if not they die. Their plan is that
-- everyone but Ann switches the lamp on just once, while Ann
-- alone switches it off, and counts.
--
-- Look at the third formula: all have been in the room long
-- before Ann can know.

-- @caption A state shows the lamp, Ann's count, the initials of those who have been in
-- @caption the room, who is there now, and whether Ann has declared.
-- @show lamp {lamp} count {counted}
-- @show been ${columns(names, (name) => `${name}_been`)}
-- @show ${each(names, "", (name) => `{${name}_in}`)}{declared}
-- @glyph lamp: true = "on ", false = off
${initials(cast(size), (name) => `${lower(name)}_been`)}
${each(cast(size), "\n", (name) => `-- @glyph ${lower(name)}_in: true = "${name} in ", false = ""`)}
-- @glyph declared: true = declared, false = ""

-- Each variable is updated by its own lines, all in the same step.
Semantics = SingleAssignment;

-- The warden, who fetches a prisoner in one step and returns them in the next.
Agent Environment
  Obsvars:
    fate : {jailed, judged};
  end Obsvars
  Vars:
    lamp : boolean;
    -- What each prisoner is looking at: a cell, or the room.
${each(names, "\n", (name) => `    ${name}_sees : {cell, dark, lit};`)}
${each(names, "\n", (name) => `    ${name}_been : boolean;`)}
  end Vars
  Actions = {${fetches}, take_back};
  Protocol:
    ${each(names, " and ", (name) => `${name}_sees = cell`)} : {${fetches}};
    Other : {take_back};
  end Protocol
  Evolution:
${each(names, "\n\n", visits)}

    lamp = true  if ${each(signallers, " or ", (name) => `${name}.Action = switch_on`)};
    lamp = false if Ann.Action = switch_off;

    fate = judged if Ann.Action = declare;
  end Evolution
end Agent

Agent Ann
  Lobsvars = {ann_sees};
  Vars:
    counted : 0..${counted}; -- the signals that she has switched off
  end Vars
  Actions = {switch_off, declare, wait};
  Protocol:
    Environment.ann_sees = lit and counted < ${counted} : {switch_off};
    Environment.ann_sees = lit and counted = ${counted} : {declare};
    Other : {wait};
  end Protocol
  Evolution:
    counted = counted + 1 if Action = switch_off;
  end Evolution
end Agent

${each(signallers, "\n\n", signaller)}

Evaluation
  declared if Environment.fate = judged;
  all_been if ${each(names, " and ", (name) => `Environment.${name}_been = true`)};
${each(names, "\n", (name) => `  ${name}_in   if Environment.${name}_sees <> cell;`)}
end Evaluation

InitStates
  Environment.fate = jailed and Environment.lamp = false
${each(names, "\n", (name) => `  and Environment.${name}_sees = cell and Environment.${name}_been = false`)}
  and Ann.counted = 0 and ${each(signallers, " and ", (name) => `${name}.signalled = false`)};
end InitStates

-- The warden picks at random, so nobody is passed over for ever.
Fairness
${each(names, "\n", (name) => `  ${name}_in;`)}
end Fairness

Formulae
  -- Sooner or later Ann declares.
  AF declared;

  -- And she is right when she does, so they go free.
  AG(declared -> all_been);

  -- Does Ann know as soon as all have been in the room?
  AG(all_been -> K(Ann, all_been));

  -- Sooner or later she knows it, while they are still in jail.
  AF(!declared and K(Ann, all_been));

  -- Can Bob ever know it before she declares?
  EF(!declared and K(Bob, all_been));
end Formulae
`;
}
