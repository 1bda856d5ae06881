//! `hermith-flint`, as released. Only ever add to this file.

use hermith_flint::{
    IntegerMatrix, bezout, div_rem, from_decimal, gcd, mul, polynomial_mul, to_decimal,
};
use hermith_ring::BigInt;

fn integer_matrix_methods() {
    let _: fn(usize, &[BigInt]) -> Option<IntegerMatrix> = IntegerMatrix::new;
    let _: fn(&IntegerMatrix) -> Vec<BigInt> = IntegerMatrix::entries;
    let _: fn(&IntegerMatrix) -> IntegerMatrix = IntegerMatrix::hermite;
    let _: fn(&IntegerMatrix) -> IntegerMatrix = IntegerMatrix::smith;
    let _: fn(&IntegerMatrix) -> Option<BigInt> = IntegerMatrix::det;
}

fn functions() {
    let _: fn(&BigInt, &BigInt) -> [BigInt; 3] = bezout;
    let _: fn(&BigInt, &BigInt) -> Option<(BigInt, BigInt)> = div_rem;
    let _: fn(&[u8]) -> Option<BigInt> = from_decimal;
    let _: fn(&BigInt, &BigInt) -> BigInt = gcd;
    let _: fn(&BigInt, &BigInt) -> BigInt = mul;
    let _: fn(&[u64], &[u64], u64) -> Option<Vec<u64>> = polynomial_mul;
    let _: fn(&BigInt) -> String = to_decimal;
}
