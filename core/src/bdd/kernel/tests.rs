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
                reorderings += usize::from(kernel.sift_blocks(u64::MAX).unwrap());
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
    assert!(kernel.sift_blocks(u64::MAX).unwrap());
    assert!(before.0 == table(&kernel, equal));
    assert_eq!((before.1, kernel.size(equal)), (188, 17));
}
