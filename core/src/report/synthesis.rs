//! What the protocols' tests of knowledge came to: the synthesised protocol.

result_type! {
    /// What the protocols' tests of knowledge came to, as conditions on each agent's view and the time.
    pub struct Synthesis {
        /// The cases are about the times from 0 to this one.
        pub last_time: usize,
        /// After the last time, all goes on as from this one.
        pub loop_start: usize,
        /// Empty if no protocol tests knowledge.
        pub tests: Vec<SynthesisedTest>,
    }

    /// A test of knowledge in a protocol, and when it holds.
    pub struct SynthesisedTest {
        /// The agent whose protocol has it.
        pub agent: String,
        /// As plain ISPL, or if that is long as it was written. Tests joined by nothing but `and`, or `or`, count as one.
        pub text: String,
        /// The lines of the protocol that have it. It is asked only where the rest of one leaves the matter open.
        pub lines: Vec<TestingLine>,
        /// In order of time, without the times at which the protocol never asks it.
        pub cases: Vec<TestCase>,
    }

    /// A protocol line that tests knowledge. The copies that a loop makes of it count as one.
    pub struct TestingLine {
        /// From 1.
        pub line: usize,
        /// As it was written, on one line.
        pub text: String,
    }

    /// The views in which a test holds during a stretch of time.
    pub struct TestCase {
        /// The first time, in steps from the start.
        pub from: usize,
        /// The last time, inclusive.
        pub to: usize,
        /// The stretch in words, such as "from time 2 on".
        pub when: String,
        /// A condition as the agent's protocol could have it, or `true` or `false`. It is right for the views in which the
        /// test is then asked, and says anything of others. With perfect recall, `x@2` is the value that `x` had at time 2.
        pub condition: String,
        /// Whether the test also holds in views that the condition leaves out, to keep within the limit.
        pub truncated: bool,
    }
}
