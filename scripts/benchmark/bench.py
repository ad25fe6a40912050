"""Times `ispl check` natively and in Chromium, beside MCMAS if $MCMAS names its binary, and checks every verdict."""
import argparse
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path

from families import Model, locate

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
PHASES = ("reading", "encoding", "reachability", "fairness", "formula")
# A short run is repeated, and the median counts.
REPEATS, SHORT_SECONDS = 3, 1.0
# Of a template and its expansion in turn, since the ratio that matters is near 1.
PAIRS = 7


@dataclass
class Run:
    seconds: float
    mebibytes: float
    # One letter for each formula: T, F, or - if undecided.
    verdicts: str
    states: str | None = None
    phases: dict[str, float] = field(default_factory=dict)


def execute(command: list[str], limit: float) -> tuple[float, float, str, str]:
    """Seconds, peak MiB, standard output and standard error."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err, tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        # A child of this process would be charged with this process's memory.
        process = subprocess.Popen(["/usr/bin/time", "-q", "-f%M", "-o", peak.name, *command],
                                   stdout=out, stderr=err, start_new_session=True)
        timer = threading.Timer(limit, os.killpg, (process.pid, 9))
        timer.start()
        process.wait()
        seconds = time.perf_counter() - start
        timer.cancel()
        out.seek(0), err.seek(0)
        return seconds, int(peak.read() or 0) / 1024, *(file.read().decode(errors="replace") for file in (out, err))


def native(model: Model, flags: list[str], settings: argparse.Namespace) -> Run:
    limits = ["--timeout", str(settings.limit), "--memory", "2048"]
    command = [settings.ispl, "check", "--json", "--timings", *limits, *flags, *model.words()]
    runs = [execute(command, 2 * settings.limit)]
    while len(runs) < REPEATS and runs[0][0] < SHORT_SECONDS:
        runs.append(execute(command, 2 * settings.limit))
    seconds, mebibytes, out, err = sorted(runs)[len(runs) // 2]
    report = json.loads(out or '{"formulae": [], "reachable_states": null}')
    verdicts = "".join({True: "T", False: "F", None: "-"}[formula["verdict"]] for formula in report["formulae"])
    phases = {name: float(value) for name, value, _ in map(str.split, err.splitlines())}
    return Run(seconds, mebibytes, verdicts or "-", report["reachable_states"], phases)


def mcmas(plain: Model, limit: float) -> Run | None:
    """Nothing if it runs out of time, and no verdicts if it refuses the file or crashes."""
    seconds, mebibytes, out, _ = execute([os.environ["MCMAS"], str(plain.path)], limit)
    verdicts = "".join("T" if "is TRUE in" in line else "F" for line in out.splitlines() if "Formula number" in line)
    if "successfully read and checked" in out:
        return Run(seconds, mebibytes, verdicts)
    return Run(seconds, mebibytes, "") if seconds < limit else None


def chromium(models: list[Model], limit: float) -> list[Run]:
    jobs = [json.dumps({"path": str(model.path), "constants": model.constants}) for model in models]
    command = ["npx", "--no-install", "tsx", "bench/chromium.ts", str(limit), *jobs]
    return [Run(**json.loads(line)) for line in subprocess.check_output(command, cwd=ROOT / "web").splitlines()]


def fault(row: dict[str, str], run: Run) -> str:
    if "-" in run.verdicts:
        return f"undecided ({run.verdicts})"
    if row["verdicts"] not in ("?", run.verdicts):
        return f"WRONG: {run.verdicts}, not {row['verdicts']}"
    return "" if row["states"] in ("", run.states) else f"WRONG: {run.states} states, not {row['states']}"


def summarise(where: str, ratios: list[float]) -> None:
    if ratios:
        print(f"{where}: geometric mean {statistics.geometric_mean(ratios):.1f}x MCMAS, "
              f"least {min(ratios):.1f}x, over {len(ratios)} models")


def against_plain(model: Model, plain: Model, row: dict[str, str], settings: argparse.Namespace) -> bool:
    """Prints the median times of a template and of its expansion. True if either has a fault."""
    flags = (row["flags"] + " " + settings.flags).split()
    runs = zip(*([native(each, flags, settings) for each in (model, plain)] for _ in range(PAIRS)))
    medians = [sorted(each, key=lambda run: run.seconds)[PAIRS // 2] for each in runs]
    notes = [fault(row, run) for run in medians if fault(row, run)]
    print(*(f"{run.seconds:10.3f} {run.phases.get('reading', 0):7.3f} {run.mebibytes:5.0f}" for run in medians),
          f"{medians[0].seconds / medians[1].seconds:6.2f} ", row["model"], *notes, flush=True)
    return bool(notes)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("tables", nargs="*", type=Path, metavar="TABLE",
                        help="tab-separated: model, flags, verdicts (? if unknown), states (may be empty)")
    parser.add_argument("--ispl", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", default="", metavar="TEXT", help="only the models whose name has this text")
    parser.add_argument("--limit", type=float, default=60, metavar="SECONDS")
    parser.add_argument("--flags", default="", help="more flags for the native runs, as in --flags='--engine biodivine'")
    parser.add_argument("--native", action="store_true", help="leave Chromium out")
    parser.add_argument("--against-plain", action="store_true",
                        help="time each template natively beside its expansion; by default 200 cryptographers")
    settings = parser.parse_args()
    tables = settings.tables or [HERE / ("templates.tsv" if settings.against_plain else "families.tsv")]

    rows = [(table, row) for table in tables
            for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t", restval="")
            if settings.only in row["model"]]
    ratios: dict[str, list[float]] = {"native": [], "Chromium": []}
    times: list[float] = []
    faults = 0
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        models = [locate(row["model"], table, settings.ispl, scratch) for table, row in rows]
        if settings.against_plain:
            print(*(f"{kind + ' s':>10} reading {'MiB':>5}" for kind in ("template", "plain")), " ratio  model")
            faults = sum(against_plain(model, model.plain(settings.ispl, scratch), row, settings)
                         for model, (_, row) in zip(models, rows))
            sys.exit(bool(faults) or not rows)
        flagless = [index for index, (_, row) in enumerate(rows) if not row["flags"] and not settings.native]
        in_browser = dict(zip(flagless, chromium([models[i] for i in flagless], settings.limit))) if flagless else {}
        print(f"{'native s':>9} {'MiB':>5}", *(f"{phase[:6]:>7}" for phase in PHASES),
              f"{'Chromium':>9} {'MiB':>5} {'MCMAS s':>8} {'MiB':>5} {'ratios':>13}  model")
        for index, (model, (_, row)) in enumerate(zip(models, rows)):
            runs = {"native": native(model, (row["flags"] + " " + settings.flags).split(), settings)}
            runs |= {"Chromium": in_browser[index]} if index in in_browser else {}
            has_peer = "MCMAS" in os.environ and not row["flags"]
            peer = mcmas(model.plain(settings.ispl, scratch), settings.limit) if has_peer else None
            notes = [f"{where} {fault(row, run)}" for where, run in runs.items() if fault(row, run)]
            if peer and model.constants and peer.verdicts != runs["native"].verdicts:
                notes.append(f"MCMAS gives the expansion {peer.verdicts or 'no verdicts'}")
            peer = peer if peer and peer.verdicts else None
            faults += bool(notes)
            own = {where: peer.seconds / run.seconds for where, run in runs.items() if peer and not fault(row, run)}
            for where, ratio in own.items():
                ratios[where].append(ratio)
            times.append(runs["native"].seconds)
            sizes = [f"{run.seconds:9.3f} {run.mebibytes:5.0f}" if run else " " * 15
                     for run in (runs["native"], runs.get("Chromium"), peer)]
            print(sizes[0], *(f"{runs['native'].phases.get(phase, 0):7.3f}" for phase in PHASES), sizes[1] + sizes[2],
                  f"{' '.join(f'{ratio:.1f}x' for ratio in own.values()):>13} ", Path(row["model"]).name, row["flags"],
                  runs["native"].verdicts * (row["verdicts"] == "?"), *notes, flush=True)
    print(f"native: geometric mean {statistics.geometric_mean(times or [1]):.3f} s")
    for where, found in ratios.items():
        summarise(where, found)
    print(f"{len(rows) - faults} passed, {faults} failed")
    sys.exit(bool(faults) or not rows)


if __name__ == "__main__":
    main()
