//! `hermith-modular`, as released. Only ever add to this file.

use std::fmt::Debug;
use std::sync::Arc;

use hermith_matrix::{Matrix, Monitor, RankProfile, Solution};
use hermith_modular::{
    Batch, Context, Executor, Pluq, Threads, chinese_remainder, det, mul, mul_mod, rank,
    rank_profile, rational_reconstruction, solve,
};
use hermith_ring::{BigInt, PrimeField};

fn context_methods() {
    let _: fn(u64, Monitor) -> Context = Context::new;
    let _: fn(Context, Arc<dyn Executor>) -> Context = Context::with_executor;
    let _: fn(&Context) -> &Monitor = Context::monitor;
}

fn context_traits(x: Context) -> impl Send + Sync + Clone + Default + Debug {
    x
}

fn pluq_methods() {
    let _: fn(&PrimeField, &Matrix<u64>) -> Option<Pluq> = Pluq::new;
    let _: fn(&Pluq) -> RankProfile = Pluq::profile;
    let _: fn(&Pluq) -> &[usize] = Pluq::row_order;
    let _: fn(&Pluq) -> Matrix<u64> = Pluq::lower;
    let _: fn(&Pluq) -> Matrix<u64> = Pluq::upper;
    let _: fn(&Pluq) -> Matrix<u64> = Pluq::reduced_echelon_form;
    let _: fn(&Pluq) -> Option<u64> = Pluq::det;
}

fn pluq_traits(x: Pluq) -> impl Send + Sync + Debug {
    x
}

fn batch_methods<'a>() {
    let _: for<'s> fn(&'s Batch<'a>) -> &'s [u8] = Batch::<'a>::workload;
    let _: fn(&Batch<'a>) -> u128 = Batch::<'a>::workload_id;
    let _: for<'s> fn(&'s Batch<'a>) -> &'s [&'a [u8]] = Batch::<'a>::tasks;
    let _: fn(&Batch<'a>, usize, &[u8]) -> Result<(), hermith_matrix::Error> = Batch::<'a>::combine;
}

fn batch_traits<'a>(x: Batch<'a>) -> impl Send + Sync {
    x
}

const _: Threads = Threads;

fn threads_traits(x: Threads) -> impl Send + Sync + Debug + Clone + Copy + Default + Executor {
    x
}

fn executor_methods<This: Executor>() {
    let _: fn(&This, &Batch<'_>) -> Result<(), hermith_matrix::Error> = <This as Executor>::execute;
}

fn executor_supertraits<This: Executor>(x: This) -> impl Send + Sync {
    x
}

fn executor_is_an_object(_: &dyn Executor) {}

struct OwnExecutor<T>(T);

impl<T> Executor for OwnExecutor<T>
where
    Self: Send + Sync,
{
    fn execute(&self, _: &Batch<'_>) -> Result<(), hermith_matrix::Error> {
        unimplemented!()
    }
}

fn like_chinese_remainder() {
    let _: fn(&[(BigInt, BigInt)]) -> Option<(BigInt, BigInt)> = chinese_remainder;
    let _: fn(&Matrix<BigInt>, &mut Context) -> Result<BigInt, hermith_matrix::Error> = det;
    let _: fn(
        &PrimeField,
        &Matrix<u64>,
        &Matrix<u64>,
    ) -> Result<Matrix<u64>, hermith_matrix::Error> = mul_mod;
    let _: fn(&Matrix<BigInt>, &mut Context) -> Result<usize, hermith_matrix::Error> = rank;
    let _: fn(&Matrix<BigInt>, &mut Context) -> Result<RankProfile, hermith_matrix::Error> =
        rank_profile;
    let _: fn(&Matrix<BigInt>, &Matrix<BigInt>) -> Result<Matrix<BigInt>, hermith_matrix::Error> =
        mul;
    let _: fn(&BigInt, &BigInt, &BigInt, &BigInt) -> Option<(BigInt, BigInt)> =
        rational_reconstruction;
    let _: fn(
        &Matrix<BigInt>,
        &Matrix<BigInt>,
        &mut Context,
    ) -> Result<Solution<BigInt>, hermith_matrix::Error> = solve;
}
