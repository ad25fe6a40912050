//! The kernel against biodivine-lib-bdd, on random work that is interrupted by collecting and sifting.

use super::*;
use crate::bdd::biodivine::Biodivine;

const LEVELS: usize = 12;

fn table(backend: &dyn Backend, slot: Slot) -> Vec<bool> {
    let value = |row: usize| {
        let mut node = backend.root(slot);
        while node > 1 {
            let (level, children) = backend.branch(slot, node);
            node = children[row >> level & 1];
        }
        node == 1
    };
    (0..1 << LEVELS).map(value).collect()
}

#[test]
fn agrees_with_biodivine_through_collection_and_sifting() {
    let mut seed = 1u64;
    let mut random = |below: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 33) as usize % below
    };
    let mut reorderings = 0;
    for _ in 0..30 {
        let (mut kernel, mut reference) = (Kernel::new(Rc::default()), Biodivine::new(Rc::default()));
        kernel.reserve(LEVELS).unwrap();
        reference.reserve(LEVELS).unwrap();
        kernel.allow_reordering(vec![2, 2, 4, 2, 2]);
        let mut pool: Vec<(Slot, Slot)> =
            (0..LEVELS).map(|level| (kernel.literal(level, true), reference.literal(level, true))).collect();
        for round in 0..120 {
            let (f, g) = (pool[random(pool.len())], pool[random(pool.len())]);
            let mut both = |operation: Operation, f: (Slot, Slot), g: (Slot, Slot)| {
                (
                    kernel.operate(operation, f.0, g.0, u64::MAX).unwrap(),
                    reference.operate(operation, f.1, g.1, u64::MAX).unwrap(),
                )
            };
            let even: Levels = (0..LEVELS).step_by(2).filter(|_| random(3) == 0).collect();
            let connectives = [Connective::And, Connective::Or, Connective::Xor, Connective::Iff, Connective::AndNot];
            let result = match random(8) {
                0 => both(Operation::AndExists(&even), f, g),
                1 => {
                    let cleared = both(Operation::AndExists(&even.primed()), f, f);
                    both(Operation::Prime(&even), cleared, cleared)
                }
                2 => {
                    let cleared = both(Operation::AndExists(&even), f, f);
                    both(Operation::Unprime(&even), cleared, cleared)
                }
                _ => both(Operation::Apply(connectives[random(5)]), f, g),
            };
            pool.push(result);
            if round % 3 == 0 {
                let (ours, theirs) = pool.swap_remove(LEVELS + random(pool.len() - LEVELS));
                kernel.release(ours);
                reference.release(theirs);
            }
            if round % 20 == 19 {
                kernel.collect();
                reorderings += usize::from(kernel.sift_blocks(None, u64::MAX).unwrap());
            }
        }
        let tables: Vec<Vec<bool>> = pool.iter().map(|&(ours, _)| table(&kernel, ours)).collect();
        for (&(ours, theirs), own) in pool.iter().zip(&tables) {
            assert!(*own == table(&reference, theirs));
            assert_eq!(kernel.support(ours), reference.support(theirs));
            assert!(pool.iter().zip(&tables).all(|(&(other, _), its)| kernel.equal(ours, other) == Some(own == its)));
        }
    }
    assert!(reorderings > 5, "only {reorderings} new orders were tested");
}

#[test]
fn sifting_brings_compared_variables_together() {
    let mut kernel = Kernel::new(Rc::default());
    kernel.reserve(LEVELS).unwrap();
    kernel.allow_reordering(vec![1; LEVELS]);
    let mut equal = kernel.constant(true);
    for level in 0..LEVELS / 2 {
        let (x, y) = (kernel.literal(level, true), kernel.literal(level + LEVELS / 2, true));
        let same = kernel.operate(Operation::Apply(Connective::Iff), x, y, u64::MAX).unwrap();
        equal = kernel.operate(Operation::Apply(Connective::And), equal, same, u64::MAX).unwrap();
    }
    let before = (table(&kernel, equal), kernel.size(equal));
    kernel.collect();
    assert!(kernel.sift_blocks(None, u64::MAX).unwrap());
    assert!(before.0 == table(&kernel, equal));
    assert_eq!((before.1, kernel.size(equal)), (188, 17));
}

#[test]
fn new_levels_go_where_they_are_put_and_settle_beside_what_they_equal() {
    let mut kernel = Kernel::new(Rc::default());
    kernel.reserve(LEVELS).unwrap();
    kernel.allow_reordering(vec![2; 4]);
    let connect =
        |kernel: &mut Kernel, connective, f, g| kernel.operate(Operation::Apply(connective), f, g, u64::MAX).unwrap();
    let mut parity = kernel.constant(false);
    for level in 0..6 {
        let bit = kernel.literal(level, true);
        parity = connect(&mut kernel, Connective::Xor, parity, bit);
    }
    let before = table(&kernel, parity);
    kernel.place(&[(8..9, Place::Top), (9..11, Place::AfterBlock(2)), (11..12, Place::Below(4))]);
    assert_eq!(kernel.levels, [8, 0, 1, 2, 3, 9, 10, 4, 11, 5, 6, 7]);
    assert_eq!(kernel.blocks, [1, 2, 2, 2, 3, 2]);
    assert!(before == table(&kernel, parity));

    let (copy, original) = (kernel.literal(8, true), kernel.literal(7, true));
    let same = connect(&mut kernel, Connective::Iff, copy, original);
    let both = connect(&mut kernel, Connective::And, parity, same);
    let before = (table(&kernel, both), kernel.size(both));
    kernel.settle(&[8].into_iter().collect()).unwrap();
    assert!(before.0 == table(&kernel, both) && kernel.size(both) < before.1);
    assert_eq!(
        kernel.levels.iter().filter(|&&level| level != 8).collect::<Vec<_>>(),
        [&0, &1, &2, &3, &9, &10, &4, &11, &5, &6, &7]
    );
}
