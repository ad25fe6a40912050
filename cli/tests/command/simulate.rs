//! `ispl simulate`, from a pipe.

use crate::{Folder, LIFT, Run, coins, probe};

fn simulate(model: &str, commands: &str) -> Run {
    Folder::with(model).run(&["simulate", "m.ispl"], commands)
}

/// What the last of `commands` prints.
fn reply(model: &str, commands: &str) -> String {
    let run = simulate(model, commands);
    assert_eq!(run.status, 0, "{run:?}");
    run.out.rsplit("\n> ").next().unwrap().split_once('\n').unwrap().1.to_owned()
}

#[test]
fn steps_forward_and_back() {
    let step = "  -> Rider: up\n     lines fired: 7 (Environment)\nstate 2\n    Environment.floor = 2\n    true: top\n";
    let choices = "1 possible step:\n    1  Rider: leave  =>  Environment.open = true\n";
    assert_eq!(reply(LIFT, "Rider=up\r\n\n-- a comment\nRider: up"), format!("{step}{choices}"));
    assert!(reply(LIFT, "Rider=up\nRider=up\n1").ends_with("0 possible steps:\n    no action is enabled for Rider\n"));
    let first = "state 1\n    Environment.open = false, Environment.floor = 1, Rider.hat = red\n";
    assert_eq!(reply(LIFT, "Rider=up\nRider=up\n1\nback 2\nshow"), first);
    assert!(reply(LIFT, "Rider=up\nrestart").starts_with("state 0 (initial)\n"));
}

#[test]
fn starts_anywhere_and_checks_formulae_there() {
    assert!(reply(LIFT, "from top").starts_with("2 possible starts:\n"));
    assert!(reply(LIFT, "from top and !out\ncheck EX out").starts_with("true here"));
    assert!(reply(LIFT, "from top and out\ncheck EX out").starts_with("false here"));
}

#[test]
fn an_action_with_several_outcomes_lists_them() {
    assert!(reply(&probe("ma_several_lines.ispl"), "P=n").starts_with("2 possible steps:\n"));
}

#[test]
fn a_mistake_ends_a_script_and_names_its_line() {
    for (commands, message) in [
        ("show\n3", "line 2 of the commands: there is no choice 3, among 2"),
        ("Rider=down", "`Rider` has no action `down`"),
        ("Rider=leave\nRider=up", "the protocol of `Rider` does not enable `up` here"),
        ("Rider=up\nRider=up\nRider=up", "no step from here has these actions"),
        ("back 2", "cannot undo 2 choices"),
        ("check EF tip", "there is no proposition `tip`"),
        ("from false", "no such state"),
        ("random many", "takes a whole number"),
        ("dance", "is not a command"),
    ] {
        let run = simulate(LIFT, &format!("{commands}\nhelp\n"));
        assert!(run.status == 2 && run.err.contains(message) && !run.out.contains("> help"), "{run:?}");
    }
}

#[test]
fn a_seed_repeats_a_random_run() {
    let folder = Folder::with(coins());
    let first = folder.ispl("simulate --steps 3 m.ispl").out;
    let (told, run) = first.split_once('\n').unwrap();
    let seed: u64 = told.strip_prefix("random choices by --seed ").unwrap().parse().unwrap();
    assert_eq!(run.matches("  -> ").count(), 3);
    assert_eq!(folder.ispl(&format!("simulate --steps 3 --seed {seed} m.ispl")).out, run);
    assert_ne!(folder.ispl(&format!("simulate --steps 3 --seed {} m.ispl", seed + 1)).out, run);
    assert!(Folder::with(LIFT).ispl("simulate --steps 99 m.ispl").out.contains("(deadlock)"));
}

#[test]
fn pages_through_more_choices_than_a_machine_word_counts() {
    let all = 1u128 << 70;
    let run = simulate(&coins(), &format!("more\n{all}\nC0=flip\n"));
    for line in
        [format!("{all} possible starts:"), format!("and {} more", all - 20), format!("{} possible steps", all / 2)]
    {
        assert!(run.status == 0 && run.out.contains(&line), "{line}");
    }
}

#[test]
fn shows_the_face_of_each_state() {
    let folder = Folder::with(format!("-- @show floor {{floor}}\n{LIFT}"));
    let out = folder.run(&["simulate", "m.ispl"], "Rider=up\n").out;
    assert!(out.contains("    Environment.floor = 1\n    | floor 1\n"), "{out}");
}
