//! Tasks that travel, and checkpoints.

use std::fs;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use hermith::blackbox::{Diagonal, wiedemann};
use hermith::io::parse_element;
use hermith::matrix::Error as Fault;
use hermith::modular::Context;
use hermith::ring::{Polynomials, Rationals};
use hermith::tasks::{Batch, Checkpoint, Executor, Worker};
use hermith::{Algorithm, BigInt, Error, Integers, Matrix, Monitor, Observer, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

struct With<F>(F);

impl<F: Fn(&Batch<'_>) -> Result<(), Fault> + Send + Sync> Executor for With<F> {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Fault> {
        (self.0)(batch)
    }
}

/// Works from the bytes alone, backwards, giving each result twice; and fails after `limit` tasks.
fn remote(count: &Arc<AtomicUsize>, limit: usize) -> Arc<dyn Executor> {
    let count = Arc::clone(count);
    Arc::new(With(move |batch: &Batch<'_>| {
        let worker = Worker::new(batch.workload())?;
        for (index, task) in batch.tasks().iter().enumerate().rev() {
            if count.fetch_add(1, Ordering::Relaxed) == limit {
                return Err(Fault::Tasks("the cluster is gone".into()));
            }
            let result = worker.run(task)?;
            batch
                .combine(index, &result)
                .and_then(|()| batch.combine(index, &result))?;
        }
        Ok(())
    }))
}

fn sample(seed: u64, m: usize, n: usize, scale: &BigInt) -> Matrix<BigInt> {
    let random = &mut Context::new(seed, Monitor::default());
    Matrix::from_fn(m, n, |_, _| scale * random.draw(-3, 3))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(16) })]

    #[test]
    fn an_executor_changes_no_answer(seed: u64, m in 0..8usize, n in 0..8usize, bits in prop::sample::select(vec![1, 60])) {
        let a = sample(seed, m, n, &(BigInt::from(3) << bits));
        let count = Arc::default();
        let both = |algorithm| [Options::default(), Options::default().with_executor(remote(&count, usize::MAX))].map(|options| options.with_algorithm(algorithm).with_seed(seed));
        let [here, there] = both(Algorithm::Projection).map(|options| hermith::hermite(&Integers, &a, &options.with_transform(true)).unwrap());
        prop_assert_eq!((here.h, here.u), (there.h, there.u));
        for algorithm in [Algorithm::Projection, Algorithm::Valence, Algorithm::Giesbrecht].into_iter().take(if bits > 1 { 2 } else { 3 }) {
            let [here, there] = both(algorithm).map(|options| hermith::smith(&Integers, &a, &options).unwrap());
            prop_assert_eq!((here.invariants, here.error_bound), (there.invariants, there.error_bound));
        }
        let [_, there] = both(Algorithm::Wiedemann);
        let square = a.select(0..m.min(n), 0..m.min(n));
        prop_assert_eq!(hermith::det(&Integers, &square, &there)?.value, hermith::det(&Integers, &square, &Options::default())?.value);
        prop_assert!(a.is_zero(&Integers) || count.load(Ordering::Relaxed) > 0);
    }
}

#[test]
fn each_route_has_tasks() {
    let ring = Polynomials::new(Rationals::default());
    let count = Arc::<AtomicUsize>::default();
    let there = Options::default().with_executor(remote(&count, usize::MAX));
    let here = Options::default();
    let spread = || assert!(count.swap(0, Ordering::Relaxed) > 0);
    let a = Matrix::from_vec(
        2,
        2,
        ["x^2+1/3", "7x", "x-2", "x^3"]
            .map(|x| parse_element(&ring, x).unwrap())
            .into(),
    )
    .unwrap();
    assert_eq!(
        hermith::hermite(&ring, &a, &there).unwrap().h,
        hermith::hermite(&ring, &a, &here).unwrap().h
    );
    spread();
    assert_eq!(
        hermith::det(&ring, &a, &there).unwrap().value,
        hermith::det(&ring, &a, &here).unwrap().value
    );
    spread();
    let a = sample(1, 20, 20, &(BigInt::ONE << 70));
    assert_eq!(
        hermith::det(&Integers, &a, &there).unwrap().value,
        hermith::det(&Integers, &a, &here).unwrap().value
    );
    spread();
    // With no unit, the valence method is left with the whole matrix as its Schur complement.
    let a = sample(1, 9, 12, &2.into());
    let valence = there.clone().with_algorithm(Algorithm::Valence);
    assert_eq!(
        hermith::smith(&Integers, &a, &valence).unwrap().invariants,
        hermith::smith(&Integers, &a, &here).unwrap().invariants
    );
    spread();
    let refusal = wiedemann::det(&Diagonal(vec![2.into()]), &there).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "an executor needs a black box whose entries are stored"
    );
}

fn det_on(executor: Arc<dyn Executor>) -> Result<BigInt, Error> {
    let options = Options::default()
        .with_algorithm(Algorithm::Wiedemann)
        .with_executor(executor);
    Ok(hermith::det(&Integers, &sample(1, 6, 6, &(BigInt::ONE << 100)), &options)?.value)
}

#[test]
fn wrong_messages_are_refused() {
    let refusal = |run: fn(&Batch<'_>) -> Result<(), Fault>| {
        det_on(Arc::new(With(run))).unwrap_err().to_string()
    };
    assert_eq!(
        refusal(|_| Ok(())),
        "the executor left a task without a result"
    );
    assert_eq!(
        refusal(|batch| batch.combine(1, &Worker::new(batch.workload())?.run(batch.tasks()[0])?)),
        "a result is damaged, or belongs to another task"
    );
    assert!(refusal(|batch| batch.combine(99, &[])).starts_with("there is no task 99"));
    assert_eq!(
        refusal(|batch| Worker::new(&batch.workload()[..40]).map(drop)),
        "the workload is damaged"
    );
    assert!(
        refusal(|batch| Worker::new(&batch.workload()[1..]).map(drop)).ends_with("another release")
    );
    assert!(
        refusal(|batch| Worker::new(batch.workload())?.run(&[]).map(drop))
            .starts_with("a task is damaged")
    );
}

#[test]
fn a_checkpoint_resumes_and_refuses_what_is_not_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let count = Arc::<AtomicUsize>::default();
    let path = folder.path().join("saved");
    let expected = det_on(remote(&count, usize::MAX)).unwrap();
    let total = count.swap(0, Ordering::Relaxed);
    let broken = Checkpoint::open(&path, b"input")
        .unwrap()
        .with_executor(remote(&count, 4));
    assert_eq!(
        det_on(Arc::new(broken)).unwrap_err().to_string(),
        "the cluster is gone"
    );
    let resumed = Arc::new(Checkpoint::open(&path, b"input").unwrap());
    assert_eq!(det_on(resumed.clone()).unwrap(), expected);
    assert_eq!((resumed.reused(), resumed.computed()), (4, total - 4));
    drop(resumed);

    let whole = fs::read(&path).unwrap();
    let refusal = |bytes: &[u8], input: &[u8]| {
        fs::write(&path, bytes).unwrap();
        let message = Checkpoint::open(&path, input).err().unwrap().to_string();
        assert_eq!(fs::read(&path).unwrap(), bytes);
        message
    };
    assert!(refusal(&whole, b"other").ends_with("made for another input"));
    assert!(
        refusal(b"hermith checkpoint 3\n", b"input")
            .ends_with("format version 3, but this release reads up to 2")
    );
    for place in (0..whole.len()).step_by(7) {
        let mut flipped = whole.clone();
        flipped[place] ^= 64;
        assert!(
            refusal(&flipped, b"input").contains("damaged")
                && refusal(&whole[..place], b"input").contains("damaged")
        );
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert!(
        Checkpoint::open(path.join("below"), b"").is_err()
            && Checkpoint::open(folder.path(), b"").is_err()
    );
}

#[test]
fn a_checkpoint_keeps_the_result_that_arrives_as_a_run_is_cancelled() {
    struct AfterThreeTasks(Arc<AtomicUsize>);

    impl Observer for AfterThreeTasks {
        fn cancelled(&self) -> bool {
            self.0.load(Ordering::Relaxed) >= 3
        }
    }

    let folder = tempfile::tempdir().unwrap();
    let count = Arc::<AtomicUsize>::default();
    let checkpoint = Checkpoint::open(folder.path().join("saved"), b"input").unwrap();
    let checkpoint = Arc::new(checkpoint.with_executor(remote(&count, usize::MAX)));
    let mut options = Options::default()
        .with_algorithm(Algorithm::Wiedemann)
        .with_executor(checkpoint.clone());
    options.monitor = Monitor::new(Arc::new(AfterThreeTasks(count)));
    let a = sample(1, 6, 6, &(BigInt::ONE << 100));
    assert!(hermith::det(&Integers, &a, &options).is_err());
    assert_eq!(checkpoint.computed(), 3);
}

#[test]
fn a_checkpoint_keeps_the_seed_of_its_first_monte_carlo_run() {
    let folder = tempfile::tempdir().unwrap();
    let a = sample(1, 5, 6, &2.into());
    let run = |name: &str, options: Options| {
        let checkpoint = Arc::new(Checkpoint::open(folder.path().join(name), b"input").unwrap());
        let options = options
            .with_algorithm(Algorithm::Valence)
            .with_executor(checkpoint.clone());
        hermith::smith(&Integers, &a, &options).unwrap();
        (options.monte_carlo_seed(), checkpoint.computed() > 0)
    };
    let (drawn, _) = run("drawn", Options::default());
    assert_eq!(run("drawn", Options::default()), (drawn, false));
    assert_eq!(run("drawn", Options::default().with_seed(5)), (5, true));
    assert_eq!(run("drawn", Options::default()), (drawn, false));
    assert_eq!(run("chosen", Options::default().with_seed(5)), (5, true));
    assert_eq!(run("chosen", Options::default()), (5, false));
}
