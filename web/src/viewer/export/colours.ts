// DOT and TikZ end up on paper, so they take the agents' colours of the light theme, whatever the screen has.

export const AGENT_COLOURS = ["086E7D", "A34A06", "8A2BB0", "B8235F", "4338CA", "7F5200"];
