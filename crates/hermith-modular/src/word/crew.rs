//! Threads that stay at hand for a run of short products of a vector by a matrix.
//!
//! Lifting makes two such products a step, each of about 100 µs, and rayon's workers fall asleep
//! between them. Here helpers spin instead, and claim bands of columns. The leader claims bands
//! too, and waits only for those that are being worked on, so helpers that never start do no harm.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, RwLock};

use crate::tuning::Tuning;

/// A waiting thread looks so many times before it lets another run.
const SPINS: usize = 256;
const UNPOISONED: &str = "a product does not panic";

/// Given a choice of matrix, a vector and a first column, adds those columns of the product to a
/// slice.
type Product<'a> = dyn Fn(usize, &[f64], usize, &mut [f64]) + Sync + 'a;

/// The state that a leader shares with its helpers.
pub struct Crew<'a> {
    product: &'a Product<'a>,
    /// The choice of matrix and the vector, for the current product.
    input: RwLock<(usize, Vec<f64>)>,
    /// Its result.
    bands: Vec<Mutex<Vec<f64>>>,
    /// The bands that no thread has taken; they are taken from the last.
    unclaimed: AtomicUsize,
    /// The bands that are not yet computed.
    unfinished: AtomicUsize,
    /// Whether the leader has no more products.
    dismissed: AtomicBool,
}

/// Spins, but lets others run if the machine is oversubscribed.
fn wait_while(mut condition: impl FnMut() -> bool) {
    while (0..SPINS).all(|_| condition()) {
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
    /// Runs `lead` with a crew for products that have `cols` columns. It must not itself wait on
    /// rayon.
    pub fn with<T>(cols: usize, product: &Product<'_>, lead: impl FnOnce(&Crew<'_>) -> T) -> T {
        let width = Tuning::MEASURED.strip_columns;
        let band = |first: usize| Mutex::new(vec![0.0; width.min(cols - first)]);
        let crew = &Crew {
            product,
            input: RwLock::default(),
            bands: (0..cols).step_by(width).map(band).collect(),
            unclaimed: AtomicUsize::new(0),
            unfinished: AtomicUsize::new(0),
            dismissed: AtomicBool::new(false),
        };
        // A thread should have two bands to itself.
        let threads = rayon::current_num_threads().min(crew.bands.len().div_ceil(2));
        rayon::in_place_scope(|scope| {
            let _dismissal = Dismissal(&crew.dismissed);
            for _ in 1..threads {
                scope.spawn(|_| crew.help());
            }
            lead(crew)
        })
    }

    /// Computes bands until the crew is dismissed.
    fn help(&self) {
        wait_while(|| self.take_band() || !self.dismissed.load(Ordering::Acquire));
    }

    /// Computes a band, if one is unclaimed.
    fn take_band(&self) -> bool {
        let one_less = |left: usize| left.checked_sub(1);
        let unclaimed = &self.unclaimed;
        let Ok(left) = unclaimed.fetch_update(Ordering::Acquire, Ordering::Relaxed, one_less)
        else {
            std::hint::spin_loop();
            return false;
        };
        self.compute_band(left - 1);
        self.unfinished.fetch_sub(1, Ordering::Release);
        true
    }

    /// Computes the band at `index`, which this thread has claimed.
    fn compute_band(&self, index: usize) {
        let (choice, x) = &*self.input.read().expect(UNPOISONED);
        let mut band = self.bands[index].lock().expect(UNPOISONED);
        band.fill(0.0);
        let first = index * Tuning::MEASURED.strip_columns;
        (self.product)(*choice, x, first, &mut band);
    }

    /// Adds the product of `x` by the chosen matrix to `sums`.
    pub fn add_product(&self, choice: usize, x: &[f64], sums: &mut [f64]) {
        *self.input.write().expect(UNPOISONED) = (choice, x.to_vec());
        self.unfinished.store(self.bands.len(), Ordering::Relaxed);
        self.unclaimed.store(self.bands.len(), Ordering::Release);
        wait_while(|| self.take_band() || self.unfinished.load(Ordering::Acquire) > 0);
        let width = Tuning::MEASURED.strip_columns;
        for (sums, band) in sums.chunks_mut(width).zip(&self.bands) {
            let band = band.lock().expect(UNPOISONED);
            for (sum, x) in sums.iter_mut().zip(&*band) {
                *sum += x;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_band_is_computed_once_on_any_number_of_threads() {
        let product = |choice: usize, x: &[f64], first: usize, band: &mut [f64]| {
            for (sum, j) in band.iter_mut().zip(first..) {
                *sum += x[choice] * j as f64;
            }
        };
        let expected: Vec<f64> = (0..1000).map(|j| f64::from(300 * j)).collect();
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            let mut sums = vec![0.0; 1000];
            let lead = |crew: &Crew<'_>| {
                for k in 0..200 {
                    crew.add_product(k % 2, &[1.0, 2.0], &mut sums);
                }
            };
            pool.unwrap().install(|| Crew::with(1000, &product, lead));
            assert_eq!(sums, expected);
        }
    }
}
