//! `hermith-matrix`, as released. Only ever add to this file.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use hermith_matrix::{
    Error, MAX_DENSE_ENTRIES, Matrix, Monitor, Observer, RankProfile, Solution, SparseMatrix,
    bareiss_det, bareiss_rank_profile, bareiss_solve, berkowitz_charpoly, berkowitz_det,
};
use hermith_ring::{Domain, Ring};

fn rank_profile_literal(rows: Vec<usize>, cols: Vec<usize>) -> RankProfile {
    RankProfile { rows, cols }
}

fn rank_profile_methods() {
    let _: fn(&RankProfile) -> usize = RankProfile::rank;
}

fn rank_profile_traits(x: RankProfile) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn solution_literal<E>(numerators: Matrix<E>, denominator: E) -> Solution<E> {
    Solution {
        numerators,
        denominator,
    }
}

fn solution_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Solution<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

const _: usize = MAX_DENSE_ENTRIES;

fn matrix_methods<T>() {
    let _: fn(usize, usize, Vec<T>) -> Result<Matrix<T>, Error> = Matrix::<T>::from_vec;
    let _: fn(&Matrix<T>) -> usize = Matrix::<T>::rows;
    let _: fn(&Matrix<T>) -> usize = Matrix::<T>::cols;
    let _: fn(&Matrix<T>) -> &[T] = Matrix::<T>::entries;
    let _: fn(&mut Matrix<T>) -> &mut [T] = Matrix::<T>::entries_mut;
    let _: fn(Matrix<T>) -> Vec<T> = Matrix::<T>::into_entries;
    let _: fn(&Matrix<T>, usize) -> &[T] = Matrix::<T>::row;
    let _: fn(&mut Matrix<T>, usize) -> &mut [T] = Matrix::<T>::row_mut;
    let _: fn(&mut Matrix<T>, usize, usize) -> (&mut [T], &mut [T]) = Matrix::<T>::two_rows_mut;
    let _: fn(&mut Matrix<T>, usize, usize) = Matrix::<T>::swap_rows;
    let _: fn(&mut Matrix<T>, usize, usize) = Matrix::<T>::swap_cols;
}

fn matrix_from_rows<
    T,
    S: Into<T>,
    Given: IntoIterator<Item = S>,
    Second: IntoIterator<Item = Given>,
>() {
    let _: fn(Second) -> Result<Matrix<T>, Error> = Matrix::<T>::from_rows::<S>;
}

fn matrix_from_fn<T, Given: FnMut(usize, usize) -> T>() {
    let _: fn(usize, usize, Given) -> Matrix<T> = Matrix::<T>::from_fn;
}

fn matrix_par_from_fn<T: Send, Given: Fn(usize, usize) -> T + Sync>() {
    let _: fn(usize, usize, Given) -> Matrix<T> = Matrix::<T>::par_from_fn;
}

fn matrix_resize_rows<T: Clone>() {
    let _: fn(&mut Matrix<T>, usize, T) = Matrix::<T>::resize_rows;
    let _: fn(usize, usize, T) -> Matrix<T> = Matrix::<T>::filled;
    let _: fn(&Matrix<T>) -> Matrix<T> = Matrix::<T>::transpose;
    let _: fn(&Matrix<T>, &Matrix<T>) -> Result<Matrix<T>, Error> = Matrix::<T>::beside;
    let _: fn(&Matrix<T>, &Matrix<T>) -> Result<Matrix<T>, Error> = Matrix::<T>::above;
}

fn matrix_map<T, S, Given: FnMut(&T) -> S>() {
    let _: fn(&Matrix<T>, Given) -> Matrix<S> = Matrix::<T>::map::<S>;
}

fn matrix_select<
    T: Clone,
    Given: IntoIterator<Item = usize>,
    Second: IntoIterator<Item = usize>,
>() {
    let _: fn(&Matrix<T>, Given, Second) -> Matrix<T> = Matrix::<T>::select;
}

fn matrix_select_rows<T: Clone, Given: IntoIterator<Item = usize>>() {
    let _: fn(&Matrix<T>, Given) -> Matrix<T> = Matrix::<T>::select_rows;
    let _: fn(&Matrix<T>, Given) -> Matrix<T> = Matrix::<T>::select_cols;
}

fn matrix_zero<T: Clone + Send + Sync, R: Ring<Elem = T>>() {
    let _: fn(&R, usize, usize) -> Matrix<T> = Matrix::<T>::zero::<R>;
    let _: fn(&R, usize) -> Matrix<T> = Matrix::<T>::identity::<R>;
    let _: fn(&R, usize, usize, &[T]) -> Matrix<T> = Matrix::<T>::diagonal::<R>;
    let _: fn(&Matrix<T>, &R) -> bool = Matrix::<T>::is_zero::<R>;
    let _: fn(&Matrix<T>, &R, &Matrix<T>) -> Result<Matrix<T>, Error> = Matrix::<T>::mul::<R>;
    let _: fn(&mut Matrix<T>, &R, usize, &T, usize) = Matrix::<T>::add_row_multiple::<R>;
    let _: fn(&mut Matrix<T>, &R, usize, &T, usize) = Matrix::<T>::add_col_multiple::<R>;
    let _: fn(&mut Matrix<T>, &R, usize, &T) = Matrix::<T>::scale_row::<R>;
    let _: fn(&mut Matrix<T>, &R, usize, usize, &[[T; 2]; 2]) = Matrix::<T>::combine_rows::<R>;
}

fn matrix_iter_rows<T>(
    this: &Matrix<T>,
) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator {
    Matrix::<T>::iter_rows(this)
}

fn matrix_traits<T: Send + Sync + Debug + Clone + PartialEq + Eq + Hash>(
    x: Matrix<T>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + Hash {
    x
}

fn matrix_is_index<T>(
    x: Matrix<T>,
) -> impl Index<(usize, usize), Output = T> + IndexMut<(usize, usize)> {
    x
}

fn error_variants(x: Error) {
    if let Error::Shape {
        what,
        expected,
        found,
        ..
    } = &x
    {
        let _: &String = what;
        let _: &usize = expected;
        let _: &usize = found;
    }
    let _: fn(usize, usize) -> Error = Error::NotSquare;
    let _: Error = Error::Singular;
    let _: fn(usize, usize) -> Error = Error::OutOfRange;
    let _: fn(usize, usize) -> Error = Error::TooLarge;
    let _: Error = Error::Cancelled;
    let _: fn(String) -> Error = Error::Tasks;
}

fn error_traits(
    x: Error,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + std::error::Error + Display {
    x
}

fn monitor_methods() {
    let _: fn(Arc<dyn Observer>) -> Monitor = Monitor::new;
    let _: fn(&Monitor, &str, usize, usize) -> Result<(), Error> = Monitor::step;
    let _: fn(&Monitor) -> Result<(), Error> = Monitor::check;
}

fn monitor_traits(x: Monitor) -> impl Send + Sync + Clone + Default + Debug {
    x
}

fn sparse_matrix_methods<
    T: Clone + Send + Sync,
    R: Ring<Elem = T>,
    Given: IntoIterator<Item = (usize, usize, T)>,
>() {
    let _: fn(&R, usize, usize, Given) -> Result<SparseMatrix<T>, Error> =
        SparseMatrix::<T>::from_entries::<R>;
}

fn sparse_matrix_from_dense<T: Clone + Send + Sync, R: Ring<Elem = T>>() {
    let _: fn(&R, &Matrix<T>) -> SparseMatrix<T> = SparseMatrix::<T>::from_dense::<R>;
    let _: fn(&SparseMatrix<T>, &R) -> Result<Matrix<T>, Error> = SparseMatrix::<T>::to_dense::<R>;
}

fn sparse_matrix_transpose<T: Clone + Send + Sync>() {
    let _: fn(&SparseMatrix<T>) -> SparseMatrix<T> = SparseMatrix::<T>::transpose;
    let _: fn(&SparseMatrix<T>) -> SparseMatrix<T> = SparseMatrix::<T>::without_zero_lines;
}

fn sparse_matrix_rows<T>() {
    let _: fn(&SparseMatrix<T>) -> usize = SparseMatrix::<T>::rows;
    let _: fn(&SparseMatrix<T>) -> usize = SparseMatrix::<T>::cols;
    let _: fn(&SparseMatrix<T>) -> usize = SparseMatrix::<T>::nonzeros;
}

fn sparse_matrix_iter<T>(
    this: &SparseMatrix<T>,
) -> impl ExactSizeIterator<Item = (usize, usize, &T)> + Clone {
    SparseMatrix::<T>::iter(this)
}

fn sparse_matrix_traits<T: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: SparseMatrix<T>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn observer_methods<This: Observer>() {
    let _: fn(&This, &str, u64, u64) = <This as Observer>::progress;
    let _: fn(&This) -> bool = <This as Observer>::cancelled;
}

fn observer_supertraits<This: Observer>(x: This) -> impl Send + Sync {
    x
}

fn observer_is_an_object(_: &dyn Observer) {}

struct OwnObserver<T>(T);

impl<T> Observer for OwnObserver<T> where Self: Send + Sync {}

fn like_bareiss_det<R: Domain>() {
    let _: fn(&R, &Matrix<R::Elem>, &Monitor) -> Result<R::Elem, Error> = bareiss_det::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Monitor) -> Result<RankProfile, Error> =
        bareiss_rank_profile::<R>;
    let _: fn(
        &R,
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
        &Monitor,
    ) -> Result<Solution<R::Elem>, Error> = bareiss_solve::<R>;
}

fn like_berkowitz_charpoly<R: Ring>() {
    let _: fn(&R, &Matrix<R::Elem>, &Monitor) -> Result<Vec<R::Elem>, Error> =
        berkowitz_charpoly::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Monitor) -> Result<R::Elem, Error> = berkowitz_det::<R>;
}
