//! The older ISPL of the deontic paper.

use ispl_tests::{check, verdicts};

use crate::mended;
use crate::mistakes::only_error;

/// A guard who may doze while the door, which it cannot see, opens and shuts.
const WATCH: &str = "
Agent Guard
  Lstate = {calm, alarmed, asleep};
  Lgreen = {calm, alarmed};
  Action = {watch, doze};
  Protocol:
    calm: {watch, doze};
    alarmed: {watch};
    asleep: {doze};
  end Protocol
  Ev:
    alarmed if ((Environment.Lstate = open) and (Action = watch));
    asleep if Action = doze;
  end Ev
end Agent
Agent Environment
  Lstate = {shut, open};
  Lgreen = {shut, open};
  Action = {open, shut};
  Protocol:
    shut: {open, shut};
    open: {open};
  end Protocol
  Ev:
    open if Action = open;
  end Ev
end Agent
Evaluation
  open if Environment.Lstate = open;
  alarmed if Guard.Lstate = alarmed;
  calm if Guard.Lstate = calm;
end Evaluation
InitStates
  Guard.Lstate = calm and Environment.Lstate = shut;
end InitStates
Formulae
  calm;
  alarmed -> K(Guard, open);
  open -> K(Guard, open);
  O(Guard, calm or alarmed);
  Guard.RedStates -> AG !alarmed;
  EF alarmed;
end Formulae";

#[test]
fn formulae_must_hold_in_all_reachable_states_and_say_so() {
    let report = check(WATCH, "");
    assert_eq!((verdicts(&report).as_str(), report.reachable_states.as_deref()), ("FTFTTF", Some("5")));
    assert!(report.formulae.iter().all(|formula| formula.note.as_ref().unwrap().contains("all reachable states")));
}

#[test]
fn mistakes_are_located_once() {
    for (old, new, flags, line) in [
        ("", "", "--strict", 2),
        ("{calm, alarmed};", "{calm, alarm};", "", 4),
        ("asleep if", "aslep if", "", 13),
        ("open if Action = open;", "open if Guard.Lstate = calm;", "", 25),
        ("  end Ev\n", "", "", 14),
        ("Evaluation", "Agent New Actions = {a}; Protocol: Other : {a}; end Protocol end Agent Evaluation", "", 28),
    ] {
        let report = check(&WATCH.replacen(old, new, 1), flags);
        assert_eq!(report.diagnostics.iter().map(|d| d.line.unwrap()).collect::<Vec<_>>(), [line], "{new}");
    }
}

#[test]
fn an_unknown_or_misspelt_section_is_one_error() {
    for place in ["  Lstate = {calm", "  Lgreen", "  Action =", "  Protocol:", "  Ev:", "end Agent"] {
        for section in ["Wishes: calm; end Wishes", "Wishes = {calm};"] {
            let source = WATCH.replacen(place, &format!("{section}\n{place}"), 1);
            only_error(&source, &check(&source, ""), "Wishes");
        }
    }
    for (right, wrong) in [("Lstate", "Lstates"), ("Lgreen", "Lgren"), ("Action", "Actions"), ("Ev", "Evolution")] {
        let source = WATCH.replacen(right, wrong, 1);
        assert_eq!(mended(&source, &only_error(&source, &check(&source, ""), wrong)), WATCH);
    }
}

#[test]
fn a_lost_keyword_is_one_error() {
    for (right, wrong) in [("end Protocol", ""), ("end Protocol", "Protocol"), ("Agent Guard", "Player Guard")] {
        let found = check(&WATCH.replacen(right, wrong, 1), "").diagnostics;
        assert_eq!(found.len(), 1, "{found:?}");
    }
}
