//! Tasks give the same outcomes wherever they run, damage is noticed, and files are replaced whole.

use std::fs;
use std::io;
use std::sync::Arc;

use hermith_runtime::internal::{Workload, load, parallel, replace};
use hermith_runtime::{Batch, Checkpoint, Context, Error, Executor, Monitor};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Each task is multiplied by this number.
struct Factor(i64);

impl Workload for Factor {
    const KIND: u8 = 200;
    type Data = i64;
    type Task = i64;
    type Outcome = i128;

    fn data(&self) -> Result<i64, Error> {
        Ok(self.0)
    }

    fn from_data(factor: i64) -> Result<Self, Error> {
        Ok(Self(factor))
    }

    fn run(&self, task: &i64, _: &Monitor) -> Result<i128, Error> {
        Ok(i128::from(self.0) * i128::from(*task))
    }
}

/// Sends everything through its bytes, last task first, and flips this bit of each result.
struct Wire {
    flips: Option<usize>,
}

impl Executor for Wire {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
        let worker = load::<Factor>(batch.workload())?.expect("the only kind");
        for (k, task) in batch.tasks().iter().enumerate().rev() {
            let mut result = worker(task)?;
            if let Some(bit) = self.flips {
                let place = bit / 8 % result.len();
                result[place] ^= 1 << (bit % 8);
            }
            batch.combine(k, &result)?;
        }
        Ok(())
    }
}

fn spread(executor: Arc<dyn Executor>, factor: i64, tasks: &[i64]) -> Result<Vec<i128>, Error> {
    let context = Context::default().with_executor(executor);
    context.spread("products", &Factor(factor), tasks)
}

fn products(factor: i64, tasks: &[i64]) -> Vec<i128> {
    let product = |&task| i128::from(factor) * i128::from(task);
    tasks.iter().map(product).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 32, ..ProptestConfig::default() })]

    #[test]
    fn outcomes_come_in_order_from_threads_and_from_bytes(factor: i64, tasks: Vec<i64>) {
        let here = Context::default().spread("products", &Factor(factor), &tasks)?;
        prop_assert_eq!(&here, &products(factor, &tasks));
        prop_assert_eq!(spread(Arc::new(Wire { flips: None }), factor, &tasks)?, here);
    }

    #[test]
    fn a_flipped_bit_is_noticed(factor: i64, task: i64, bit: usize) {
        let outcome = spread(Arc::new(Wire { flips: Some(bit) }), factor, &[task]);
        prop_assert!(matches!(outcome, Err(Error::Tasks(_))));
    }

    #[test]
    fn a_checkpoint_answers_what_it_has_seen(factor: i64, seen in 0..20usize, more in 0..20usize) {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("saved");
        let tasks: Vec<i64> = (0..(seen + more) as i64).collect();
        let first = Arc::new(Checkpoint::open(&path, b"input")?);
        spread(first.clone(), factor, &tasks[..seen])?;
        first.save()?;

        prop_assert!(Checkpoint::open(&path, b"another input").is_err());
        let second = Arc::new(Checkpoint::open(&path, b"input")?);
        prop_assert_eq!(spread(second.clone(), factor, &tasks)?, products(factor, &tasks));
        prop_assert_eq!([second.reused(), second.computed()], [seen, more]);
    }

    #[test]
    fn the_seed_decides_the_draws(seed: u64) {
        let draws = |seed| {
            let mut context = Context::new(seed, Monitor::default());
            let mut fork = context.fork();
            [context.draw(0, i64::MAX), fork.draw(0, i64::MAX)]
        };
        prop_assert_eq!(draws(seed), draws(seed));
        prop_assert_ne!(draws(seed), draws(seed ^ 1));
        prop_assert_ne!(draws(seed)[0], draws(seed)[1]);
    }

    #[test]
    fn parallel_loops_reach_each_item_once(len in 0..200usize) {
        let mut squares = parallel::map(len, |k| k * k);
        parallel::for_each(squares.iter_mut(), |square| *square += 1);
        prop_assert_eq!(squares, (0..len).map(|k| k * k + 1).collect::<Vec<_>>());
    }

    #[test]
    fn a_file_is_replaced_whole_or_not_at_all(old: Vec<u8>, new: Vec<u8>, fails: bool) {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("result");
        fs::write(&path, &old)?;
        let outcome = replace(&path, |out| {
            out.write_all(&new)?;
            if fails { Err(io::Error::other("the disk is full")) } else { Ok(()) }
        });
        prop_assert_eq!(outcome.is_err(), fails);
        prop_assert_eq!(fs::read(&path)?, if fails { old } else { new });
        prop_assert_eq!(fs::read_dir(&folder)?.count(), 1);
    }
}
