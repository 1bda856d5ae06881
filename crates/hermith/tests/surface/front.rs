//! `hermith`, as released. Only ever add to this file.

use std::fmt::Debug;
use std::path::Path;
use std::sync::Arc;

use hermith::{Input, cokernel, det, divisors, hermite, image, kernel, rank, smith, solve, tasks};
use hermith_forms::{Cokernel, Computed, Hermite, Options, Smith, Solutions};
use hermith_io::Parsed;
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_modular::Executor;
use hermith_ring::PrincipalRing;

fn checkpoint_methods<Given: AsRef<Path>>() {
    let _: fn(Given, &[u8]) -> Result<tasks::Checkpoint, hermith_matrix::Error> =
        tasks::Checkpoint::open;
}

fn checkpoint_with_executor() {
    let _: fn(tasks::Checkpoint, Arc<dyn Executor>) -> tasks::Checkpoint =
        tasks::Checkpoint::with_executor;
    let _: fn(&tasks::Checkpoint) -> usize = tasks::Checkpoint::reused;
    let _: fn(&tasks::Checkpoint) -> usize = tasks::Checkpoint::computed;
    let _: fn(&tasks::Checkpoint) -> Result<(), hermith_matrix::Error> = tasks::Checkpoint::save;
}

fn checkpoint_traits(x: tasks::Checkpoint) -> impl Send + Sync + Executor {
    x
}

fn worker_methods() {
    let _: fn(&[u8]) -> Result<tasks::Worker, hermith_matrix::Error> = tasks::Worker::new;
    let _: fn(&tasks::Worker, &[u8]) -> Result<Vec<u8>, hermith_matrix::Error> = tasks::Worker::run;
}

fn worker_traits(x: tasks::Worker) -> impl Send + Sync {
    x
}

fn input_variants<'a, E: 'a>() {
    let _: fn(&'a Matrix<E>) -> Input<'a, E> = Input::Dense;
    let _: fn(&'a SparseMatrix<E>) -> Input<'a, E> = Input::Sparse;
}

fn input_traits<'a, E: Sync + Debug>(x: Input<'a, E>) -> impl Send + Sync + Debug {
    x
}

fn input_is_from<'a, E>(
    x: Input<'a, E>,
) -> impl From<&'a Matrix<E>> + From<&'a SparseMatrix<E>> + From<&'a Parsed<E>> {
    x
}

fn like_cokernel<'a, R: PrincipalRing, Given: Into<Input<'a, R::Elem>>>() {
    let _: fn(&R, Given, &Options) -> Result<Computed<Cokernel<R::Elem>>, hermith_forms::Error> =
        cokernel::<R>;
    let _: fn(&R, Given, &Options) -> Result<Computed<R::Elem>, hermith_forms::Error> = det::<R>;
    let _: fn(&R, Given, &Options) -> Result<Computed<Vec<R::Elem>>, hermith_forms::Error> =
        divisors::<R>;
    let _: fn(&R, Given, &Options) -> Result<Hermite<R::Elem>, hermith_forms::Error> = hermite::<R>;
    let _: fn(&R, Given, &Options) -> Result<Computed<Matrix<R::Elem>>, hermith_forms::Error> =
        image::<R>;
    let _: fn(&R, Given, &Options) -> Result<Computed<Matrix<R::Elem>>, hermith_forms::Error> =
        kernel::<R>;
    let _: fn(&R, Given, &Options) -> Result<Computed<usize>, hermith_forms::Error> = rank::<R>;
    let _: fn(&R, Given, &Options) -> Result<Smith<R::Elem>, hermith_forms::Error> = smith::<R>;
}

fn like_solve<
    'a,
    R: PrincipalRing,
    Given: Into<Input<'a, R::Elem>>,
    Second: Into<Input<'a, R::Elem>>,
>() {
    let _: fn(
        &R,
        Given,
        Second,
        &Options,
    ) -> Result<Computed<Solutions<R::Elem>>, hermith_forms::Error> = solve::<R>;
}
