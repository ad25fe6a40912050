// A template whose verdicts are plain from its text.

/** Each lamp comes on at the first step. True, then false for each of three lamps, then true. */
export const LAMPS = `-- Lamps
Constants
  n = 3;
end Constants
for (i in 1..n) Agent Lamp[i]
  Vars:
    on : boolean;
  end Vars
  Actions = {press};
  Protocol:
    Other : {press};
  end Protocol
  Evolution:
    on = true if Action = press;
  end Evolution
end Agent
Evaluation
  for (i in 1..n) lit[i] if Lamp[i].on = true;
end Evaluation
InitStates
  all (i in 1..n) Lamp[i].on = false;
end InitStates
Groups
  for (i in 1..n) alone[i] = {Lamp[i]};
end Groups
Formulae
  AX all (i in 1..n) lit[i];
  -- Each is lit from the start.
  for (i in 1..n) AG lit[i];
  EF lit[n];
end Formulae
`;
