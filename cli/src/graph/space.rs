//! The reachable states, breadth first from the initial ones, as far as a bound.

use ispl_core::{Actions, Checker, StateInfo, StateSet};

use super::Bound;
use super::drawing::{Drawing, Vertex};
use crate::failure::Outcome;
use crate::states::Numbering;
use crate::text::counted;

/// How many steps from a state are looked at, to label its arrows.
const SAMPLE: usize = 256;

pub fn draw(checker: &mut Checker, bound: &Bound) -> Outcome<Drawing> {
    let (mut drawing, mut numbering) = (Drawing::default(), Numbering::default());
    let vertex = |info: StateInfo| Vertex { info, notes: String::new(), is_cut: false };
    // Where there is no room for every start, half of it is kept to show where they lead.
    let mut initial = checker.states(&StateSet::Initial, "0", bound.states)?;
    if initial.total != initial.states.len().to_string() {
        initial.states.truncate(bound.states.div_ceil(2));
    }
    for info in initial.states {
        numbering.assign(&info.state, drawing.vertices.len());
        drawing.vertices.push(vertex(info));
    }
    let mut from = 0;
    while let Some(state) = drawing.vertices.get(from).map(|vertex| vertex.info.state.clone()) {
        let set = StateSet::Successors { state: state.clone(), actions: Actions::default() };
        let successors = checker.states(&set, "0", bound.states.min(bound.steps - drawing.arrows.len()))?;
        let earlier = drawing.arrows.len();
        for info in successors.states {
            if numbering.get(&info.state).is_some() || drawing.vertices.len() < bound.states {
                let to = numbering.assign(&info.state, drawing.vertices.len());
                if to == drawing.vertices.len() {
                    drawing.vertices.push(vertex(info));
                }
                drawing.arrows.entry((from, to)).or_default();
            }
        }
        let drawn = drawing.arrows.len() - earlier;
        drawing.vertices[from].is_cut = successors.total != drawn.to_string();
        if drawn > 0 {
            let sample = checker.steps(&state, &Actions::default(), "0", SAMPLE)?;
            for step in &sample.steps {
                if let Some(arrow) = numbering.get(&step.to.state).and_then(|to| drawing.arrows.get_mut(&(from, to))) {
                    arrow.add(&step.actions);
                }
            }
            if sample.total != sample.steps.len().to_string() {
                drawing.arrows.range_mut((from, 0)..).for_each(|(_, arrow)| arrow.has_more = true);
            }
        }
        from += 1;
    }
    let total = checker.report().reachable_states.clone().unwrap_or_default();
    drawing.is_cut = total != drawing.vertices.len().to_string();
    drawing.whole = counted(total, "reachable state");
    Ok(drawing)
}
