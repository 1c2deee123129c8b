//! Runs contenders in turn, many times over, so that noise hits them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use serde_json::Value;

/// How long a job that is repeated runs for one timing.
const TURN: Duration = Duration::from_millis(2);
/// Some peers parse floats to within a unit in the last place or two.
const FLOAT_TOLERANCE: f64 = 1e-15;
/// A request of this size makes glibc merge the small blocks that were freed before it.
const LARGE_ALLOCATION: usize = 1 << 20;

/// One way to do a job.
pub struct Contender<'c> {
    name: &'static str,
    /// What it produces, as JSON.
    answer: Value,
    /// Does the job this many times.
    run: Box<dyn FnMut(u32) + 'c>,
    /// How many times it does the job for one timing.
    times: u32,
}

impl<'c> Contender<'c> {
    /// Only `run`, and dropping its result, are timed. `answer` puts the result in a form that can be compared.
    pub fn new<T>(name: &'static str, mut run: impl FnMut() -> T + 'c, answer: impl FnOnce(T) -> Value) -> Self {
        let answer = answer(run());
        let run = Box::new(move |times| (0..times).for_each(|_| drop(black_box(run()))));
        Contender { name, answer, run, times: 1 }
    }

    fn seconds(&mut self) -> f64 {
        // Without this, one contender would pay for tidying the heap after another.
        drop(black_box(Vec::<u8>::with_capacity(LARGE_ALLOCATION)));
        let start = Instant::now();
        (self.run)(self.times);
        start.elapsed().as_secs_f64() / f64::from(self.times)
    }
}

/// The contenders for one job. The others are compared with the first.
pub struct Heat<'c> {
    /// The job.
    pub name: String,
    contenders: Vec<Contender<'c>>,
}

impl<'c> Heat<'c> {
    /// Panics unless the contenders all give the same answer.
    pub fn new(name: impl Into<String>, mut contenders: Vec<Contender<'c>>) -> Self {
        let (name, first, answer) = (name.into(), contenders[0].name, contenders[0].answer.take());
        for other in &mut contenders[1..] {
            let agree = crate::same(&answer, &other.answer.take(), FLOAT_TOLERANCE);
            assert!(agree, "{name}: {first} and {} give different answers", other.name);
        }
        Heat { name, contenders }
    }

    /// For a job that is too short to be timed alone.
    pub fn repeated(mut self) -> Self {
        for contender in &mut self.contenders {
            let fastest = (0..5).map(|_| contender.seconds()).fold(f64::MAX, f64::min);
            contender.times = (TURN.as_secs_f64() / fastest.max(1e-7)).ceil() as u32;
        }
        self
    }

    /// Has the first contender do the job, untimed.
    #[inline(never)]
    pub fn run_first(&mut self) {
        (self.contenders[0].run)(1);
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

/// The standings of each heat.
///
/// In a round, each contender does every job before the next contender starts. So the branch predictor cannot learn
/// one document, and nobody finds it in the cache because another has just read it. Their order changes each round.
pub fn race(heats: &mut [Heat<'_>], rounds: usize) -> Vec<Vec<Standing>> {
    let mut timings: Vec<Vec<Vec<f64>>> = heats.iter().map(|heat| vec![Vec::new(); heat.contenders.len()]).collect();
    let (lanes, mut rng) = (timings.iter().map(Vec::len).max().unwrap_or(0), fastrand::Rng::with_seed(1));
    let order = |_| {
        let mut order = Vec::from_iter(0..lanes);
        rng.shuffle(&mut order);
        order
    };
    for lane in (0..rounds).flat_map(order) {
        for (heat, timings) in heats.iter_mut().zip(&mut timings) {
            if let Some(contender) = heat.contenders.get_mut(lane) {
                timings[lane].push(contender.seconds());
            }
        }
    }
    let standings = |(heat, timings): (&Heat<'_>, &Vec<Vec<f64>>)| {
        let standing = |(contender, seconds): (&Contender<'_>, &Vec<f64>)| Standing {
            name: contender.name,
            seconds: median(seconds.iter().copied()),
            ratio: median(seconds.iter().zip(&timings[0]).map(|(own, first)| own / first)),
        };
        heat.contenders.iter().zip(timings).map(standing).collect()
    };
    heats.iter().zip(&timings).map(standings).collect()
}

/// The middle one of some numbers.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
