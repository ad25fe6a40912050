"""Scalable families of ISPL models, in the syntax that MCMAS 1.3.0 accepts: `families.py NAME SIZE [SEED]`.

With a seed, agents and variables are declared in a random order.
"""
import random
import sys
from itertools import combinations
from pathlib import Path
from typing import Callable

from ispl import Agent, Model, every, listed, some


def cryptographers(n: int) -> Model:
    """n dining cryptographers announce in turn; the table keeps the parity."""
    seats = range(1, n + 1)
    env = Agent(
        "Environment", [f"coin{i} : boolean" for i in seats], ["tick"], ["Other : {tick}"],
        [f"turn = turn + 1 if turn < {n}",
         *(f"odd = {new} if odd = {old} and {some(f'C{i}.Action = differ' for i in seats)}"
           for old, new in (("true", "false"), ("false", "true")))],
        public=[f"turn : 0..{n}", "odd : boolean"])
    diners = []
    for i in seats:
        left, right = f"coin{i}", f"coin{i % n + 1}"
        says = f"Environment.turn = {i - 1} and (Environment.{left} ^ Environment.{right} ^ paid) ="
        diners.append(Agent(
            f"C{i}", ["paid : boolean", "spoke : boolean"], ["same", "differ", "wait"],
            [f"{says} true : {{differ}}", f"{says} false : {{same}}", "Other : {wait}"],
            ["spoke = true if !(Action = wait)"], observes=[left, right]))
    payer = some(every(f"C{j}.paid = {str(i == j).lower()}" for j in seats) for i in range(n + 1))
    others = [f"paid{i}" for i in seats if i > 1]
    return Model(
        [env, *diners],
        [f"done if Environment.turn = {n}", "odd if Environment.odd = true",
         *(f"paid{i} if C{i}.paid = true" for i in seats)],
        ["Environment.turn = 0", "Environment.odd = false", *(f"C{i}.spoke = false" for i in seats), payer],
        [f"AG((done and odd and !paid1) -> (K(C1, {some(others)}) and {every(f'!K(C1, {p})' for p in others)}))",
         f"AG((done and !odd) -> GCK(all, !{some(f'paid{i}' for i in seats)}))",
         "AG((done and paid2) -> K(C1, paid2))"],
        groups=[f"all = {listed(f'C{i}' for i in seats)}"], semantics="SingleAssignment")


def muddy(n: int) -> Model:
    """n muddy children; a child who sees k muddy faces steps forward in round k if nobody has."""
    kids = range(1, n + 1)
    env = Agent(
        "Environment", [f"m{i} : 0..1" for i in kids], ["ask"], ["Other : {ask}"],
        [f"round = round + 1 if round < {n} and over = false",
         f"over = true if {some(f'Child{i}.Action = step' for i in kids)}"],
        public=[f"round : 0..{n}", "over : boolean"])
    children = []
    for i in kids:
        seen = [f"m{j}" for j in kids if j != i]
        count = " + ".join(f"Environment.{m}" for m in seen)
        children.append(Agent(
            f"Child{i}", ["stepped : boolean"], ["step", "stay"],
            [f"Environment.over = false and Environment.round = {count} : {{step}}", "Other : {stay}"],
            ["stepped = true if Action = step"], observes=seen))
    return Model(
        [env, *children],
        ["muddy1 if Environment.m1 = 1", "stepped1 if Child1.stepped = true", "over if Environment.over = true"],
        ["Environment.round = 0", "Environment.over = false", some(f"Environment.m{i} = 1" for i in kids),
         *(f"Child{i}.stepped = false" for i in kids)],
        ["AG(stepped1 -> K(Child1, muddy1))", "AF over", "muddy1 -> K(Child1, muddy1)"],
        semantics="SingleAssignment")


def prisoners(n: int) -> Model:
    """n prisoners and a light bulb, one of them counting, under a fair warden."""
    cells = range(1, n + 1)
    followers = range(2, n + 1)
    env = Agent(
        "Environment", ["light : boolean"], [f"call{i}" for i in cells],
        [f"Other : {listed(f'call{i}' for i in cells)}"],
        [*(f"room = {i} if Action = call{i}" for i in cells),
         "light = false if P1.Action = off", f"light = true if {some(f'P{i}.Action = on' for i in followers)}"],
        public=[f"room : 0..{n}"])
    counter = Agent(
        "P1", [f"count : 0..{n - 1}"], ["off", "rest"],
        ["Environment.room = 1 and Environment.light = true : {off}", "Other : {rest}"],
        [f"count = count + 1 if Action = off and count < {n - 1}"], observes=["light"])
    rest = [Agent(
        f"P{i}", ["signalled : boolean"], ["on", "rest"],
        [f"Environment.room = {i} and Environment.light = false and signalled = false : {{on}}", "Other : {rest}"],
        ["signalled = true if Action = on"], observes=["light"]) for i in followers]
    return Model(
        [env, counter, *rest],
        [f"release if P1.count = {n - 1}", f"all if {every(f'P{i}.signalled = true' for i in followers)}",
         "lit if Environment.light = true", "counting if Environment.room = 1"],
        ["Environment.room = 0", "Environment.light = false", "P1.count = 0",
         *(f"P{i}.signalled = false" for i in followers)],
        ["AG(release -> K(P1, all))", "AG EF release", "AG(lit -> AF !lit)", "AF release"],
        fairness=["counting"], semantics="SingleAssignment")


def horses(n: int) -> Model:
    """Tian Ji races n horses against a king who runs his from fastest to slowest and wins ties."""
    ranks = range(1, n + 1)
    env = Agent(
        "Environment", [], ["judge"], ["Other : {judge}"],
        [f"race = race + 1 if race < {n}",
         f"wins = wins + 1 if {some(f'(General.Action = h{i} and race > {n - i})' for i in ranks)}"],
        public=[f"race : 0..{n}", f"wins : 0..{n}"])
    general = Agent(
        "General", [f"fresh{i} : boolean" for i in ranks], [*(f"h{i}" for i in ranks), "rest"],
        [*(f"fresh{i} = true : {{h{i}}}" for i in ranks), "Other : {rest}"],
        [f"fresh{i} = false if Action = h{i}" for i in ranks])
    return Model(
        [env, general],
        [f"best if Environment.wins = {n - 1}", f"sweep if Environment.wins = {n}"],
        ["Environment.race = 0", "Environment.wins = 0", *(f"General.fresh{i} = true" for i in ranks)],
        ["<g>F best", "<g>F sweep", "AF best"], groups=["g = {General}"], semantics="SingleAssignment")


def cards(n: int) -> Model:
    """Two players each hold n/2 - 1 of n distinct cards and play them in order; the higher card scores."""
    hand = n // 2 - 1
    held = {p: [f"c{p}_{k}" for k in range(1, hand + 1)] for p in (1, 2)}
    deck = held[1] + held[2]
    env = Agent(
        "Environment", [f"{c} : 1..{n}" for c in deck], ["score"], ["Other : {score}"],
        [f"{who} = {who} + 1 if Player1.Action = play{k} and c1_{k} {beats} c2_{k}"
         for k in range(1, hand + 1) for who, beats in (("a", ">"), ("b", "<"))],
        public=[f"a : 0..{hand}", f"b : 0..{hand}"])
    players = [Agent(
        f"Player{p}", [f"k : 0..{hand}"], [*(f"play{k}" for k in range(1, hand + 1)), "rest"],
        [*(f"k = {k - 1} : {{play{k}}}" for k in range(1, hand + 1)), "Other : {rest}"],
        [f"k = k + 1 if k < {hand}"], observes=held[p]) for p in (1, 2)]
    return Model(
        [env, *players],
        [*(f"top{p} if {every(f'Environment.{c} > {n - hand}' for c in held[p])}" for p in (1, 2)),
         f"win1 if Environment.a > Environment.b and Environment.a + Environment.b = {hand}"],
        ["Environment.a = 0", "Environment.b = 0", "Player1.k = 0", "Player2.k = 0",
         *(f"!(Environment.{x} = Environment.{y})" for x, y in combinations(deck, 2))],
        ["AG(top1 -> K(Player1, AF win1))", "AF win1"])


def transmission(n: int) -> Model:
    """A number in 0..n crosses a lossy channel into the receiver's own variable."""
    env = Agent(
        "Environment", ["up : boolean"], ["pass", "drop"], ["Other : {pass, drop}"],
        ["up = true if Action = pass", "up = false if Action = drop"], public=[f"number : 0..{n}"])
    sender = Agent(
        "Sender", ["acked : boolean"], ["send", "rest"], ["acked = false : {send}", "Other : {rest}"],
        ["acked = true if Receiver.Action = ack and Environment.Action = pass"])
    receiver = Agent(
        "Receiver", [f"copy : 0..{n}", "got : boolean"], ["ack", "rest"], ["got = true : {ack}", "Other : {rest}"],
        ["copy = Environment.number and got = true if Sender.Action = send and Environment.Action = pass"])
    return Model(
        [env, sender, receiver],
        ["acked if Sender.acked = true", "intact if Receiver.copy = Environment.number",
         f"high if Receiver.copy > {n // 2}", "up if Environment.up = true"],
        ["Environment.up = false", "Sender.acked = false", "Receiver.got = false", "Receiver.copy = 0"],
        ["AG(acked -> K(Sender, K(Receiver, intact)))", "AF acked", "AF high"], fairness=["up"])


def trains(n: int) -> Model:
    """n trains share a tunnel behind a round-robin signal; LTL and CTL* with knowledge, under fairness."""
    lines = range(1, n + 1)
    env = Agent(
        "Environment", [], ["watch"], ["Other : {watch}"],
        [f"green = {i % n + 1} if green = {i} and (T{i}.Action = leave or T{i}.Action = idle)" for i in lines],
        public=[f"green : 1..{n}"])
    fleet = [Agent(
        f"T{i}", ["at : {away, gate, tunnel}"], ["idle", "arrive", "hold", "enter", "leave"],
        ["at = away : {idle, arrive}", f"at = gate and Environment.green = {i} : {{enter}}",
         "at = tunnel : {hold, leave}", "Other : {hold}"],
        ["at = gate if Action = arrive", "at = tunnel if Action = enter", "at = away if Action = leave"])
        for i in lines]
    return Model(
        [env, *fleet],
        [*(f"in{i} if T{i}.at = tunnel" for i in lines), "waits1 if T1.at = gate",
         f"clear if {every(f'!(T{i}.at = tunnel)' for i in lines)}"],
        ["Environment.green = 1", *(f"T{i}.at = away" for i in lines)],
        ["LTL G(waits1 -> (F in1))", f"LTL G(in1 -> K(T1, !{some(f'in{i}' for i in lines if i > 1)}))",
         "LTL G(F in1)", "CTL* E((G(F in1)) and (G(!in2)))"], fairness=["clear"])


def hand_games(cards: list[list[str]], values: str, wins: list[str], propositions: list[str], formulae: list[str]) -> Model:
    """Two players who each see their own cards, and show them."""
    shown = "Player1.Action = show and Player2.Action = show"
    env = Agent(
        "Environment", [f"{card} : {values}" for hand in cards for card in hand], [], [],
        [f"winner = {who} if {shown} and {win}" for who, win in zip(("first", "second"), wins)],
        public=["winner : {nobody, first, second}"])
    players = [Agent(
        f"Player{p}", ["shown : boolean"], ["show", "wait"], ["shown = false : {show}", "Other : {wait}"],
        ["shown = true if Action = show"], observes=hand) for p, hand in enumerate(cards, 1)]
    return Model(
        [env, *players], [*propositions, "win1 if Environment.winner = first", "win2 if Environment.winner = second"],
        ["Environment.winner = nobody", "Player1.shown = false", "Player2.shown = false"], formulae)


def blackjack(n: int) -> Model:
    """Two cards each, worth 1 to n; more than n + 2 is bust, and the first player deals and wins ties."""
    best, dealer, player = n + 2, "d1 + d2", "p1 + p2"
    return hand_games(
        [["d1", "d2"], ["p1", "p2"]], f"1..{n}",
        [f"({player} > {best} or {dealer} <= {best} and {player} <= {dealer})",
         f"{player} <= {best} and ({dealer} > {best} or {player} > {dealer})"],
        [f"best1 if Environment.d1 + Environment.d2 = {best}", f"best2 if Environment.p1 + Environment.p2 = {best}"],
        ["AG(best1 -> K(Player1, AF win1))", "AG(best2 -> K(Player2, AF win2))"])


def poker(n: int) -> Model:
    """n cards each from 52, numbered suit by suit; a pair beats an ace, which beats nothing."""
    hands = [[f"c{p}_{k}" for k in range(1, n + 1)] for p in (1, 2)]

    def pair(p: int, prefix: str = "") -> str:
        return some(f"{prefix}{x} = {prefix}{y} + {gap}"
                    for both in combinations(hands[p], 2) for x, y in (both, both[::-1]) for gap in (13, 26, 39))

    def ace(p: int, prefix: str = "") -> str:
        return some(f"{prefix}{card} = {value}" for card in hands[p] for value in (1, 14, 27, 40))

    return hand_games(
        hands, "1..52", [f"!{pair(1 - p)} and ({pair(p)} or {ace(p)} and !{ace(1 - p)})" for p in (0, 1)],
        [f"{kind.__name__}{p + 1} if {kind(p, 'Environment.')}" for p in (0, 1) for kind in (pair, ace)],
        ["AG(pair1 and ace2 and !pair2 -> AF win1)", "AG(pair1 -> K(Player1, AG !win2))"])


def contract(n: int) -> str:
    """The example of software under contract, with instalments of up to n."""
    example = Path(__file__).parents[2] / "examples" / "software-contract.ispl"
    return example.read_text().replace("1..2;", f"1..{n};").replace("0..4;", f"0..{2 * n};")


FAMILIES: dict[str, Callable[[int], Model | str]] = {family.__name__: family for family in (
    cryptographers, muddy, prisoners, horses, cards, transmission, trains, blackjack, poker, contract)}


def member(name: str, size: int, seed: int | None = None) -> str:
    model = FAMILIES[name](size)
    return model if isinstance(model, str) else model.text(None if seed is None else random.Random(seed))


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4) or sys.argv[1] not in FAMILIES:
        sys.exit(f"usage: families.py {{{'|'.join(FAMILIES)}}} SIZE [SEED]")
    print(member(sys.argv[1], *map(int, sys.argv[2:])))
