//! Runs contenders in turn, many times over, so that noise hits them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use serde_json::Value;

const ROUNDS: usize = 41;
/// How long one contender runs before the next takes over.
const TURN: Duration = Duration::from_millis(4);
/// Some peers parse floats to within a unit in the last place or two.
const FLOAT_TOLERANCE: f64 = 1e-15;

/// One way to do a job.
pub struct Contender<'c> {
    name: &'static str,
    /// What it produces, as JSON.
    answer: Value,
    /// Does the job this many times.
    run: Box<dyn FnMut(u32) + 'c>,
}

impl<'c> Contender<'c> {
    /// Only `run`, and dropping its result, are timed. `answer` puts the result in a form that can be compared.
    pub fn new<T>(name: &'static str, mut run: impl FnMut() -> T + 'c, answer: impl FnOnce(T) -> Value) -> Self {
        let answer = answer(run());
        Contender { name, answer, run: Box::new(move |times| (0..times).for_each(|_| drop(black_box(run())))) }
    }

    fn seconds(&mut self, times: u32) -> f64 {
        let start = Instant::now();
        (self.run)(times);
        start.elapsed().as_secs_f64() / f64::from(times)
    }
}

/// How one contender did.
pub struct Standing {
    /// The contender.
    pub name: &'static str,
    /// Its median time for the job.
    pub seconds: f64,
    /// The median, over the rounds, of its time divided by the first contender's.
    pub ratio: f64,
}

/// Races contenders that must all give the same answer.
pub fn race(contenders: Vec<Contender<'_>>) -> Vec<Standing> {
    for other in &contenders[1..] {
        let agree = crate::same(&contenders[0].answer, &other.answer, FLOAT_TOLERANCE);
        assert!(agree, "{} and {} give different answers", contenders[0].name, other.name);
    }
    time(contenders)
}

/// Races contenders whose jobs differ.
pub fn time(mut contenders: Vec<Contender<'_>>) -> Vec<Standing> {
    let turn = |contender: &mut Contender<'_>| {
        let fastest = (0..5).map(|_| contender.seconds(1)).fold(f64::MAX, f64::min);
        (TURN.as_secs_f64() / fastest).ceil() as u32
    };
    let turns: Vec<u32> = contenders.iter_mut().map(turn).collect();
    let round = |_| contenders.iter_mut().zip(&turns).map(|(contender, &times)| contender.seconds(times)).collect();
    let rounds: Vec<Vec<f64>> = (0..ROUNDS).map(round).collect();
    let standing = |(index, contender): (usize, &Contender<'_>)| Standing {
        name: contender.name,
        seconds: median(rounds.iter().map(|round| round[index])),
        ratio: median(rounds.iter().map(|round| round[index] / round[0])),
    };
    contenders.iter().enumerate().map(standing).collect()
}

/// The middle one of some numbers.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
