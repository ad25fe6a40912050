//! `ispl mcmas`: result lines, errors, exit status and the dialogue, as MCMAS 1.3.0 was seen to give them.

use crate::{Folder, LIFT, probe, with_formulae};

fn result_lines(model: &str, flags: &str) -> Vec<String> {
    let run = Folder::with(model).ispl(&format!("mcmas {flags}m.ispl"));
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.out.lines().filter(|line| line.contains("Formula number")).map(str::to_owned).collect()
}

#[test]
fn the_result_lines_of_the_probes_are_those_observed() {
    for case in include_str!("observed/probes.txt").split("\n\n").skip(1) {
        let (words, lines) = case.split_once('\n').unwrap();
        let (flags, name) = words.split_at(words.rfind(' ').map_or(0, |space| space + 1));
        assert_eq!(result_lines(&probe(name), flags), lines.lines().collect::<Vec<_>>(), "{words}");
    }
}

#[test]
fn ltl_and_ctl_star_are_grouped_and_printed_as_observed() {
    let cases = include_str!("observed/precedence.tsv").lines().skip(1).map(|line| line.split_once('\t').unwrap());
    let (formulae, lines): (Vec<&str>, Vec<&str>) = cases.unzip();
    assert_eq!(result_lines(&with_formulae(&probe("cex_ctl.ispl"), &(formulae.join(";") + ";")), ""), lines);
}

#[test]
fn prints_extensions_in_the_same_style() {
    let model = with_formulae(LIFT, "true <-> Rider.hat = red; MU mu Z . top or EX Z; KH(Rider, {Rider}, top);");
    let printed = [
        "  Formula number 1: (true <-> (Rider.hat = red)), is TRUE in the model",
        "  Formula number 2: (mu Z . (top || (EX Z))), is TRUE in the model",
        "  Formula number 3: KH(Rider, {Rider}, top), is FALSE in the model",
    ];
    assert_eq!(result_lines(&model, ""), printed);
}

#[test]
fn a_run_has_every_line_in_its_place() {
    let folder = Folder::with(with_formulae(
        &format!("{}Fairness top; end Fairness", LIFT.split("Formulae").next().unwrap()),
        "top;",
    ));
    let whole = "m.ispl has been parsed successfully.\nGlobal syntax checking...\n1\n1\n1\nDone\n\
        Encoding BDD parameters...\nBuilding partial transition relation...\nBuilding BDD for initial states...\n\
        Building reachable state space...\nChecking formulae...\nBuilding set of fair states...\n\
        Verifying properties...\n  Warning: The fairness constraint does not hold in any paths.\n  \
        Formula number 1: top, is TRUE in the model\ndone, 1 formulae successfully read and checked\n";
    let out = folder.ispl("mcmas -e 1 -o 2 -g 3 -d 0 -u -uc 9 -nobddcache m.ispl").out;
    let (before, after) = out.split_once(whole).unwrap();
    let before: Vec<&str> = before.lines().collect();
    assert!(before[0] == "*".repeat(72) && before[8] == before[0] && before[10].starts_with("Command line: "));
    let totals: Vec<(&str, &str)> = after.lines().map(|line| line.split_once(" = ").unwrap()).collect();
    assert!(totals[0].0 == "execution time" && totals[0].1.parse::<f64>().is_ok());
    assert_eq!(totals[1], ("number of reachable states", "6"));
    assert!(totals[2].0 == "BDD memory in use" && totals[2].1.parse::<u64>().unwrap() > 0);

    let quiet = folder.ispl("mcmas -q m.ispl").out;
    assert!(quiet.starts_with("m.ispl has been parsed successfully.\nGlobal syntax checking...\n1\n1\n1\nEncoding"));
    assert!(quiet.contains("properties...\nThe fairness constraint does not hold in any paths.\nTRUE\nexecution time"));
}

/// The lines from the transition relation to the totals, with `N` for each time.
fn timed_lines(flags: &str) -> Vec<String> {
    let out = Folder::with(with_formulae(LIFT, "out;")).ispl(&format!("mcmas {flags} m.ispl")).out;
    let lines = out.lines().skip_while(|line| !line.starts_with("Building partial"));
    let masked = |line: &str| match line.strip_prefix("It took ").and_then(|rest| rest.split_once(' ')) {
        Some((time, rest)) => time.parse::<f64>().map(|_| format!("It took N {rest}")).unwrap(),
        None => match line.split_once(" = ") {
            Some((what, time)) => time.parse::<f64>().map(|_| format!("{what} = N")).unwrap(),
            None => line.to_owned(),
        },
    };
    lines.take_while(|line| !line.starts_with("execution time")).map(masked).collect()
}

#[test]
fn from_the_second_level_of_verbosity_each_stage_has_its_time() {
    let timed = [
        "Building partial transition relation...",
        "It took N seconds to encode transition relation.",
        "Building BDD for initial states...",
        "It took N seconds to encode initial states.",
        "Building reachable state space...",
        "It took N seconds to generate state space.",
        "Checking formulae...",
        "Verifying properties...",
        "  Formula number 1: out, is FALSE in the model",
        "  time for checking formula 1 = N",
        "done, 1 formulae successfully read and checked",
        "time for model checking = N",
    ];
    let lines = |places: &[usize]| places.iter().map(|&place| timed[place]).collect::<Vec<_>>();
    for level in 2..=5 {
        assert_eq!(timed_lines(&format!("-v {level}")), timed);
    }
    assert_eq!(timed_lines("-v 1"), lines(&[0, 2, 4, 6, 7, 8, 10]));
    assert_eq!(timed_lines("-v 3 -q"), [lines(&[0, 2, 4, 7]), vec!["FALSE"], lines(&[9, 11])].concat());
    let heading = vec!["Verifying formulae under uniform strategies..."];
    assert_eq!(timed_lines("-v 3 -uniform"), [lines(&[0, 1, 2, 3]), heading, lines(&[5, 9, 11, 8, 10])].concat());
}

/// What `program` prints for MCMAS's flags when it is linked to as `name`.
#[cfg(unix)]
fn run_as(program: &str, name: &str) -> crate::Run {
    let folder = Folder::with(LIFT);
    std::os::unix::fs::symlink(program, folder.path(name)).unwrap();
    crate::finish(assert_cmd::Command::new(folder.path(name)).arg("-q").arg(folder.path("m.ispl")))
}

#[cfg(unix)]
#[test]
fn answers_to_every_name_that_begins_with_mcmas() {
    for name in ["mcmas", "mcmas-linux64-1.3.0", "mcmas_1.2.2", "mcmas64", "MCMAS.exe"] {
        assert!(run_as(env!("CARGO_BIN_EXE_ispl"), name).out.contains("\nFALSE\nTRUE\nTRUE\n"), "{name}");
    }
    assert_eq!(run_as(env!("CARGO_BIN_EXE_ispl"), "not-mcmas").status, 2);
}

#[cfg(all(unix, feature = "mcmas"))]
#[test]
fn the_launcher_stands_in_under_any_name() {
    for name in ["mcmas", "ispl", "checker"] {
        assert!(run_as(env!("CARGO_BIN_EXE_mcmas"), name).out.contains("\nFALSE\nTRUE\nTRUE\n"), "{name}");
    }
}

#[test]
fn errors_have_their_messages_and_status() {
    let fairness = LIFT.replace("Formulae\n  AG", "Fairness tip; end Fairness Formulae\n  AG");
    for (model, flags, status, out, err) in [
        (
            LIFT.replace("EF top", "EF"),
            "m.ispl",
            255,
            "m.ispl has syntax error(s).\n",
            "m.ispl:21.5: syntax error, unexpected ",
        ),
        (
            LIFT.replace("EF top", "EF ?"),
            "m.ispl",
            255,
            "m.ispl has syntax error(s).\n",
            "m.ispl:21.6: invalid character",
        ),
        (LIFT.replace("= up;", "= down;"), "m.ispl", 255, "\n0\n0\n0\nm.ispl has error(s).\n", ""),
        (fairness, "m.ispl", 255, "\n1\n    there is no proposition `tip`\n0\n0\nm.ispl has error(s).\n", ""),
        (LIFT.replace("EF top", "EF tip"), "m.ispl", 255, "\n1\n1\n    there is no proposition `tip`\n0\nm.ispl", ""),
        (probe("enum_compare_subset.ispl"), "-n m.ispl", 255, "u and v do not have the same enumerate type.\n0\n", ""),
        (LIFT.into(), "-uniform -ufgroup nobody m.ispl", 255, "Done\nGroup name nobody is not defined.\n", ""),
        (LIFT.into(), "-n -ufgroup nobody -atlk 3 m.ispl", 0, "done, 3 formulae", ""),
        (LIFT.into(), "-c 4 m.ispl", 1, "Parameter 4 is not allowed in -c option.\n", ""),
        (LIFT.into(), "-z m.ispl", 1, "mcmas invalid option: -z\nUsage: mcmas [OPTIONS] FILE \n", ""),
        (LIFT.into(), "-h", 0, "Command line: ", "cannot open -h\n"),
    ] {
        let run = Folder::with(model).ispl(&format!("mcmas {flags}"));
        let streams = run.out.contains(out) && run.err.starts_with(err) && run.err.is_empty() == err.is_empty();
        assert!(run.status == status && streams, "{run:?}");
    }
    assert_eq!(Folder::with("").ispl("mcmas").status, 1);
}

#[cfg(unix)]
#[test]
fn answers_to_the_name_mcmas_and_exits_with_the_number_of_a_signal() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let folder = Folder::with(LIFT);
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_ispl"), folder.path("mcmas")).unwrap();
    let mut command = Command::new(folder.path("mcmas"));
    command.arg("-s").arg(folder.path("m.ispl")).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (_input, mut lines) = (child.stdin.take(), BufReader::new(child.stdout.take().unwrap()).lines());
    assert!(lines.any(|line| line.unwrap().starts_with("Please choose one")));
    assert!(Command::new("sh").args(["-c", &format!("kill {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(15), &b"\nCaught signal SIGTERM\n"[..]));
}

#[test]
fn the_dialogue_steps_refuses_and_backtracks() {
    let dialogue = |name: &str, input: &str| {
        let out = Folder::with(probe(name)).run(&["mcmas", "-s", "m.ispl"], input).out;
        out.split_once("Encoding BDD parameters...\n").unwrap().1.to_owned()
    };
    let state = |title: &str, x: u8| {
        format!("\n--------- {title} state ---------\nAgent Environment\nAgent P\n  x = {x}\n{}\n", "-".repeat(28))
    };
    let choose = "Please choose one, or type 0 to backtrack or -1 to quit: \n";
    let offer = format!("Enabled actions: \n1 : Environment : ; P : n\n{choose}");
    let expected = [
        &state("Initial", 0),
        &offer,
        "Error. You have entered an invalid input.\n",
        choose,
        &state("Current", 1),
        &offer,
        &state("Current", 2),
        &offer,
        &state("Current", 3),
        "There is no enabled action. Please type 0 to backtrack or -1 to quit immediately: ",
        &offer,
    ];
    assert_eq!(dialogue("int_overflow_blocks.ispl", "7\n1\n1\n1\n0\n-1\n1\n"), expected.concat());

    let several = dialogue("ma_several_lines.ispl", "1\np\nn\ny\n");
    let first = "Is this the current state? [Y(es), N(ext), E(xit)]: ";
    assert!(several.contains("Warning: there is more than one successor state.\n"));
    assert!(several.contains(&format!("{first}Please choose one option!\n{first}\n")));
    assert!(several.ends_with(&format!("Is this the current state? [Y(es), P(revious), E(xit)]: {offer}")));
}
