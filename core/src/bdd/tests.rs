//! Every operation against truth tables, on every function of three variables.

use std::rc::Rc;

use super::*;
use crate::budget::{Budget, Exhausted};
use crate::options::Engine;

fn on_both_engines(levels: usize, budget: fn() -> Budget, test: impl Fn(Manager)) {
    for engine in [Engine::Kernel, Engine::Biodivine] {
        test(Manager::new(Some(engine), levels, Rc::new(budget())).unwrap());
    }
}

/// All 256 functions of the given levels, indexed by truth table.
fn functions(manager: &Manager, levels: [Level; 3]) -> Vec<Bdd> {
    let row = |row: usize| manager.all((0..3).map(|bit| Ok(manager.literal(levels[bit], row >> bit & 1 == 1))));
    (0..256).map(|table| manager.any((0..8).filter(|r| table >> r & 1 == 1).map(row)).unwrap()).collect()
}

fn exists(table: usize, bits: usize) -> usize {
    let holds = |row: usize| (0..8).any(|other| other & !bits == row & !bits && table >> other & 1 == 1);
    (0..8).filter(|&row| holds(row)).map(|row| 1 << row).sum()
}

#[test]
fn connectives_and_quantifiers_match_truth_tables() {
    on_both_engines(3, Budget::default, |manager| {
        let all = functions(&manager, [0, 1, 2]);
        for (a, f) in all.iter().enumerate() {
            assert!(f.not().equals(&all[!a & 255]).unwrap());
            for (b, g) in all.iter().enumerate() {
                assert_eq!(f.equals(g).unwrap(), a == b);
                let bits = (a + b) % 8;
                let levels = (0..3).filter(|bit| bits >> bit & 1 == 1).collect();
                for (result, table) in [
                    (f.and(g), a & b),
                    (f.or(g), a | b),
                    (f.xor(g), a ^ b),
                    (f.iff(g), !(a ^ b) & 255),
                    (f.minus(g), a & !b),
                    (f.and_exists(g, &levels), exists(a & b, bits)),
                ] {
                    assert!(result.unwrap().equals(&all[table]).unwrap(), "{a} with {b}");
                }
            }
        }
    });
}

#[test]
fn rename_count_pick_and_support_match_truth_tables() {
    on_both_engines(6, Budget::default, |manager| {
        let (even, odd) = (functions(&manager, [0, 2, 4]), functions(&manager, [1, 3, 5]));
        for (table, f) in even.iter().enumerate() {
            let levels: Levels = [0, 2, 4].into_iter().collect();
            assert!(
                f.prime(&levels).unwrap().equals(&odd[table]).unwrap()
                    && odd[table].unprime(&levels).unwrap().equals(f).unwrap()
            );
            let census = Census::new(f, &levels);
            assert_eq!(census.total(), table.count_ones().into());
            let row_of = |high: Levels| high.iter().map(|level| 1 << (level / 2)).sum::<usize>();
            assert_eq!(
                (0u8..9).filter_map(|index| census.nth(index.into())).map(|high| 1 << row_of(high)).sum::<usize>(),
                table
            );
            for row in 0..8 {
                let near: Levels = (0..3).filter(|bit| row >> bit & 1 == 1).map(|bit| 2 * bit).collect();
                assert_eq!(f.holds_at(&near), table >> row & 1 == 1);
                assert_eq!(
                    f.pick_near(&near).map(|high| (f.holds_at(&high), high == near)),
                    (table != 0).then_some((true, f.holds_at(&near)))
                );
            }
            for bit in 0..3 {
                assert_eq!(f.support().contains(2 * bit), exists(table, 1 << bit) != table);
            }
        }
    });
}

#[test]
fn one_operation_stops_at_the_memory_limit_and_later_ones_work() {
    on_both_engines(
        48,
        || Budget::default().with_memory(1 << 20),
        |manager| {
            let same = |bit| manager.literal(bit, true).iff(&manager.literal(bit + 24, true));
            let halves = [0..10, 10..20].map(|bits| manager.all(bits.map(same)).unwrap());
            assert_eq!(halves[0].and(&halves[1]).err(), Some(Exhausted::Memory));
            let longer = halves[0].and(&same(10).unwrap()).unwrap();
            assert_eq!(Census::new(&longer, &longer.support()).total(), 2048u32.into());
        },
    );
}

#[test]
fn an_attempt_gives_up_without_ending_the_one_around_it() {
    on_both_engines(48, Budget::default, |manager| {
        let equal = |bits: usize| {
            manager.all((0..bits).map(|bit| manager.literal(bit, true).iff(&manager.literal(bit + 24, true))))
        };
        let inner =
            manager.attempt(1_000_000, || Ok((manager.attempt(5_000, || equal(24))?.is_none(), equal(4)?.is_false())));
        assert_eq!(inner, Ok(Some((true, false))));
        assert!(manager.attempt(5_000, || manager.attempt(u64::MAX, || equal(24))).unwrap().is_none());
    });
}
