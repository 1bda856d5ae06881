//! The bytes of tasks and of their results, which saved checkpoints hold.

use std::sync::{Arc, Mutex};

use hermith_matrix::{Error, Matrix};
use hermith_modular::internal::{DetRoute, Prepared};
use hermith_modular::{Batch, Context, Executor};
use hermith_ring::BigInt;
use hermith_runtime::internal::{Seal, load};

/// A task and its result, without their seals.
type Exchange = (Vec<u8>, Vec<u8>);

/// An executor that runs each task from its bytes, as a worker does, and keeps them.
#[derive(Default)]
pub struct Recorder(Mutex<Vec<Vec<Exchange>>>);

impl Recorder {
    pub fn batches(&self) -> Vec<Vec<Exchange>> {
        self.0.lock().unwrap().clone()
    }
}

impl Executor for Recorder {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
        let unsealed = |message: &[u8]| message[..message.len() - size_of::<Seal>()].to_vec();
        let worker = load::<Prepared>(batch.workload())?.unwrap();
        let mut exchanges = Vec::new();
        for (index, task) in batch.tasks().iter().enumerate() {
            let result = worker(task)?;
            batch.combine(index, &result)?;
            exchanges.push((unsealed(task), unsealed(&result)));
        }
        self.0.lock().unwrap().push(exchanges);
        Ok(())
    }
}

#[test]
fn a_determinant_keeps_its_bytes() {
    let recorder = Arc::new(Recorder::default());
    let context = &mut Context::default().with_executor(recorder.clone());
    // The determinant is 5 modulo the largest prime, and too long for the lifting prime alone.
    let det = BigInt::from(8 * 8_388_593 + 5);
    let a = Matrix::filled(1, 1, det.clone());
    assert_eq!(DetRoute::Primes.run(&a, context), Ok(Some(det)));
    // The tag, and 8388593 in groups of 7 bits; 5 with a sign bit, and three empty lists.
    let exchange = (vec![0, 0xf1, 0xff, 0xff, 3], vec![10, 0, 0, 0]);
    assert_eq!(recorder.batches(), [[exchange]]);
}

#[test]
fn a_local_basis_keeps_its_bytes() {
    let recorder = Arc::new(Recorder::default());
    let context = Context::default().with_executor(recorder.clone());
    let a: Matrix<BigInt> = Matrix::from_rows([[1, 2], [0, 3]]).unwrap();
    let bases = Prepared::new(&a).local_bases(&[(3, 9)], &context).unwrap();
    assert_eq!(bases[0].exponent(), 1);
    // The tag, 3 and 9; a zero, and the lists [1], [3] and [2, 3], each after its length.
    let exchange = (vec![1, 3, 9], vec![0, 1, 1, 1, 3, 2, 2, 3]);
    assert_eq!(recorder.batches(), [[exchange]]);
}
