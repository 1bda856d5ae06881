//! Threads that stay at hand for a run of short products of a vector by a matrix.
//!
//! Lifting makes two such products a step, each of about 100 µs, and rayon's workers fall asleep
//! between them. Here helpers spin instead, and claim bands of columns. The leader claims bands too,
//! and waits only for those that are being worked on, so helpers that never start do no harm.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, RwLock};

/// The columns of a band: a whole number of panels, on every instruction set.
const BAND: usize = 96;
const UNPOISONED: &str = "a product does not panic";

/// Given a choice of matrix, a vector and a first column, adds those columns of the product to a slice.
type Product<'a> = dyn Fn(usize, &[f64], usize, &mut [f64]) + Sync + 'a;

pub struct Crew<'a> {
    product: &'a Product<'a>,
    input: RwLock<(usize, Vec<f64>)>,
    bands: Vec<Mutex<Vec<f64>>>,
    unclaimed: AtomicUsize,
    unfinished: AtomicUsize,
    dismissed: AtomicBool,
}

/// Spins, but lets others run if the machine is oversubscribed.
fn wait_while(mut condition: impl FnMut() -> bool) {
    for _ in (0..).take_while(|_| (0..256).all(|_| condition())) {
        std::thread::yield_now();
    }
}

/// Releases the helpers, even if the leader panics.
struct Dismissal<'a>(&'a AtomicBool);

impl Drop for Dismissal<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Release);
    }
}

impl Crew<'_> {
    /// Runs `lead` with a crew for products that have `cols` columns. It must not itself wait on rayon.
    pub fn with<T>(cols: usize, product: &Product<'_>, lead: impl FnOnce(&Crew<'_>) -> T) -> T {
        let bands = (0..cols)
            .step_by(BAND)
            .map(|first| Mutex::new(vec![0.0; BAND.min(cols - first)]))
            .collect();
        let (input, unclaimed, unfinished, dismissed) = Default::default();
        let crew = &Crew {
            product,
            input,
            bands,
            unclaimed,
            unfinished,
            dismissed,
        };
        rayon::in_place_scope(|scope| {
            let _dismissal = Dismissal(&crew.dismissed);
            for _ in 1..rayon::current_num_threads().min(crew.bands.len().div_ceil(2)) {
                scope.spawn(|_| {
                    wait_while(|| crew.take_band() || !crew.dismissed.load(Ordering::Acquire))
                });
            }
            lead(crew)
        })
    }

    /// Computes a band, if one is unclaimed.
    fn take_band(&self) -> bool {
        let Ok(left) = self
            .unclaimed
            .fetch_update(Ordering::Acquire, Ordering::Relaxed, |left| {
                left.checked_sub(1)
            })
        else {
            std::hint::spin_loop();
            return false;
        };
        {
            let (input, mut band) = (
                self.input.read().expect(UNPOISONED),
                self.bands[left - 1].lock().expect(UNPOISONED),
            );
            band.fill(0.0);
            (self.product)(input.0, &input.1, (left - 1) * BAND, &mut band);
        }
        self.unfinished.fetch_sub(1, Ordering::Release);
        true
    }

    /// Adds the product of `x` by the chosen matrix to `sums`.
    pub fn add_product(&self, choice: usize, x: &[f64], sums: &mut [f64]) {
        *self.input.write().expect(UNPOISONED) = (choice, x.to_vec());
        self.unfinished.store(self.bands.len(), Ordering::Relaxed);
        self.unclaimed.store(self.bands.len(), Ordering::Release);
        wait_while(|| self.take_band() || self.unfinished.load(Ordering::Acquire) > 0);
        for (sums, band) in sums.chunks_mut(BAND).zip(&self.bands) {
            sums.iter_mut()
                .zip(&*band.lock().expect(UNPOISONED))
                .for_each(|(sum, x)| *sum += x);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_band_is_computed_once_on_any_number_of_threads() {
        let product = |choice: usize, x: &[f64], first: usize, band: &mut [f64]| {
            band.iter_mut()
                .zip(first..)
                .for_each(|(sum, j)| *sum += x[choice] * j as f64);
        };
        for threads in [1, 2, 5] {
            let (pool, mut sums) = (
                rayon::ThreadPoolBuilder::new()
                    .num_threads(threads)
                    .build()
                    .unwrap(),
                vec![0.0; 1000],
            );
            pool.install(|| {
                Crew::with(1000, &product, |crew| {
                    (0..200).for_each(|k| crew.add_product(k % 2, &[1.0, 2.0], &mut sums))
                })
            });
            assert!(
                sums.iter()
                    .zip(0..)
                    .all(|(&sum, j)| sum == f64::from(300 * j))
            );
        }
    }
}
