//! What `--help` adds to the lists of flags.

pub const ISPL: &str = "\
Examples:
  ispl check --evidence model.ispl
  ispl check --const n=3..12 template.ispl
  ispl simulate model.ispl
  ispl graph model.ispl | dot -Tsvg > model.svg
  ispl mcmas -c 1 model.ispl";

pub const CHECK: &str = "\
Examples:
  ispl check model.ispl
  ispl check --evidence --formula 'AG(acked -> K(Sender, received))' model.ispl
  ispl check --json --timeout 60 - < model.ispl
  ispl check --pick 'cut=cut_2' --pick 'choose=take_right if Environment.left = 2' cake.ispl
  ispl check --recall perfect model.ispl
  ispl check --const n=10 template.ispl
  ispl check --const n=3..12 --timeout 60 template.ispl

With a range, each size has the whole of --timeout and --memory, and --json prints one report a line.

Exit status:
  0  every formula is true
  1  some formula is false
  2  bad input
  3  some formula is undecided";

pub const ABSTRACT: &str = "\
Examples:
  ispl abstract --data model.ispl > smaller.ispl
  ispl abstract --variables model.ispl | ispl check -

A formula that is false in the printed model may be true of the real one. `ispl check --abstract` finds out.
With recall, formulae about knowledge are left out. A model whose protocols test knowledge is refused.";

pub const SIMULATE_COMMANDS: &str = "\
Commands, one a line:
  NUMBER            take this choice, whether or not it has been listed yet
  AGENT=ACTION ...  take the step with these actions, or list those that have them
  random [N]        make N choices at random (1)
  back [N]          undo N choices (1)
  more              list the next choices
  list              list all choices from the first
  show              print the whole state
  check FORMULA     say whether a formula holds in this state, and why
  possible [AGENT]  count the states that each agent considers possible, or list one agent's
  from FORMULA      start again, from a reachable state where a formula holds
  restart           start again, from an initial state
  help, quit";

pub const SIMULATE: &str = "\
Examples:
  ispl simulate model.ispl
  ispl simulate --steps 20 --seed 7 model.ispl
  printf '1\\nEnvironment=pass_bit\\nshow\\n' | ispl simulate model.ispl";

pub const GRAPH: &str = "\
Examples:
  ispl graph model.ispl | dot -Tsvg > states.svg
  ispl graph --knowledge Sender,Receiver --max-states 30 model.ispl
  ispl graph --group-by Sender.bit,delivered --knowledge Sender model.ispl
  ispl graph --evidence 3 model.ispl
  ispl graph --formula 'AG !lost' model.ispl";

pub const PROTOCOL: &str = "\
Examples:
  ispl protocol examples/muddy-children.ispl
  ispl protocol --recall perfect --const n=4 model.ispl

A condition is right for the views in which the test is asked at those times.
With perfect recall, x@2 is x as it was at time 2.";

pub const EQUILIBRIUM: &str = "\
Examples:
  ispl equilibrium --goal 'Ann=F ann_wins' --goal 'Bob=F bob_wins' game.ispl
  ispl equilibrium --goal 'Ann=G safe' --goal 'Bob=F done' --every 'F done' game.ispl
  ispl check --evidence --formula \"$(ispl equilibrium --goal 'Ann=F ann_wins' game.ispl)\" game.ispl

Ann's strategy is called x_Ann, which `ispl check --pick` takes, and the one that she deviates to y_Ann.";

pub const EXPAND: &str = "\
Examples:
  ispl expand template.ispl
  ispl expand --const n=10 template.ispl > ten.ispl
  ispl expand template.ispl | ispl check --strict -
  ispl expand --synthesise examples/muddy-children.ispl

With --recall, the result has that in its Recall line.
MCMAS accepts the result, unless the model uses something else that --strict reports.";

pub const FMT: &str = "\
Examples:
  ispl fmt model.ispl
  ispl fmt --check *.ispl
  ispl fmt - < model.ispl

Exit status:
  0  done
  1  with --check, some file would change
  2  some file has a syntax error, or cannot be read or written, and is left as it was";

pub const MCMAS_FLAGS: &str = "\
Options:
  -s             Simulate, in a dialogue
  -q             Print bare verdicts
  -k             Look for a deadlock
  -a             Look for an assignment that overflows
  -c Number      Give traces: 1 as text, 2 as files, 3 as both
  -p Path        Write files to this directory
  -exportmodel   Write every state and step to model.dot and model.info
  -f Number      ATL witnesses: 1 every winning move, 3 one strategy; 2 and 4 add subformulae
  -l Number      ATL counterexamples: 1 the opponents' answers; 2 adds subformulae
  -w             In an ATL play, prefer states not yet visited
  -atlk Number   The ATL mode, 0 to 2
  -uniform       Use uniform strategies
  -ufgroup Name  With -uniform, for this group alone
  -n             Refuse to compare an enumeration with a strict subset of it
  -v Number      From 1, print warnings on standard error; from 2, times as well
  -e, -o, -g, -d, -uc Number; -u; -nobddcache
                 Accepted, without effect
  --const Name=Number
                 Give a template's constant this value; MCMAS has no such flag";

pub const MCMAS: &str = "\
Examples:
  ispl mcmas -c 1 model.ispl
  ln -s \"$(command -v ispl)\" ~/bin/mcmas    # for tools that run mcmas, or any name that begins so

A tool that resolves the link needs the launcher: install with `--features mcmas`.";

pub const COMPLETIONS: &str = "\
Examples:
  source <(ispl completions bash)
  ispl completions zsh > ~/.zfunc/_ispl
  ispl completions fish > ~/.config/fish/completions/ispl.fish";
