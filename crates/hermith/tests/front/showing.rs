//! Results print, and with the feature `serde` they are saved and read back.

use hermith::polymat::popov;
use hermith::prufer::{Algebraic, NumberRing, PruferDomain};
use hermith::pseudo::{self, PseudoMatrix};
use hermith::ring::{Polynomials, PrimeField};
use hermith::{Algorithm, BigInt, Error, Integers, Matrix, Options, matrix};

fn sample() -> Matrix<BigInt> {
    matrix![[2, 0, 0], [0, 2, 0], [0, 0, -12], [0, 0, 0]]
}

#[test]
fn results_print() -> Result<(), Error> {
    let plain = &Options::default();
    let with_transform = &Options::default().with_transform(true);
    let form = hermith::hermite(&Integers, &matrix![[-2, 10]], plain)?;
    assert_eq!(form.to_string(), "[2 -10]");
    let form = hermith::hermite(&Integers, &matrix![[-2, 10]], with_transform)?;
    assert_eq!(form.to_string(), "H =\n[2 -10]\n\nU =\n[-1]");

    let a = sample();
    assert_eq!(hermith::smith(&Integers, &a, plain)?.to_string(), "2^2, 12");
    let group = hermith::cokernel(&Integers, &a, plain)?;
    assert_eq!(group.to_string(), "R ⊕ (R/2)^2 ⊕ R/12");
    let likely = Options::default().with_algorithm(Algorithm::Wiedemann);
    let rank = hermith::rank(&Integers, &matrix![[1, 2], [2, 4]], &likely)?;
    assert!(rank.to_string().starts_with("1\n(wrong with probability"));

    let solve = |b: i32| hermith::solve(&Integers, &matrix![[2]], &matrix![[b]], plain);
    assert!(solve(6)?.to_string().starts_with("X =\n[3]\n"));
    assert!(
        solve(1)?
            .to_string()
            .starts_with("no solution: w·A is 0 modulo 2")
    );
    Ok(())
}

#[test]
fn results_over_polynomials_print() -> Result<(), Error> {
    let field = PrimeField::new(5).unwrap();
    let form = hermith::frobenius(&field, &matrix![[2u64, 0], [0, 2]], &Options::default())?;
    assert_eq!(form.to_string(), "(x+3)^2");
    let a = Matrix::from_vec(1, 2, form.value.invariants)?;
    let form = popov(&Polynomials::new(field), &a, &Options::default())?;
    assert_eq!(form.to_string(), "[x+3 x+3]");
    Ok(())
}

/// Z[√−5], and the map (2, 1 + √−5) over it.
fn over_a_number_ring() -> (NumberRing, PseudoMatrix<Algebraic<BigInt>>) {
    let domain = NumberRing::new(&[5, 0, 1].map(BigInt::from)).unwrap();
    let element = |text| hermith::io::parse_element(domain.fractions(), text).unwrap();
    assert_eq!(element("1/2-x/2").to_string(), "(-x+1)/2");
    let entries = Matrix::from_vec(1, 2, vec![element("2"), element("1+x")]).unwrap();
    let a = PseudoMatrix::from_matrix(&domain, entries).unwrap();
    (domain, a)
}

#[test]
fn pseudo_matrices_print_and_are_saved() -> Result<(), Box<dyn std::error::Error>> {
    let (domain, a) = over_a_number_ring();
    let text = "[2 x+1]\nsource ideals: (1), (1)\ntarget ideals: (1)";
    assert_eq!(a.to_string(), text);
    let form = pseudo::smith(&domain, &a, &Options::default().with_transform(true))?;
    assert!(form.to_string().starts_with("(2, x+1)\n\nS =\n[1 0]\n"));

    let read: pseudo::PseudoSmith<Algebraic<BigInt>> =
        serde_json::from_str(&serde_json::to_string(&form)?)?;
    assert_eq!(read.to_string(), form.to_string());
    let mut damaged = serde_json::to_value(&a)?;
    damaged["target"] = serde_json::json!([]);
    assert!(serde_json::from_value::<PseudoMatrix<Algebraic<BigInt>>>(damaged).is_err());
    let mut damaged = serde_json::to_value(&a.matrix()[(0, 0)])?;
    damaged["denominator"] = serde_json::to_value(BigInt::ZERO)?;
    let refusal = serde_json::from_value::<Algebraic<BigInt>>(damaged).unwrap_err();
    assert_eq!(refusal.to_string(), "the denominator is zero");
    Ok(())
}

#[test]
fn results_are_saved_and_read_back() -> Result<(), Box<dyn std::error::Error>> {
    let a = sample();
    let options = &Options::default().with_inverse(true);
    let forms = (
        hermith::hermite(&Integers, &a, options)?,
        hermith::smith(&Integers, &a, options)?,
        hermith::cokernel(&Integers, &a, options)?,
        hermith::solve(&Integers, &a, &matrix![[1], [0], [0], [0]], options)?,
        hermith::frobenius(&PrimeField::new(5)?, &matrix![[2u64]], &Options::default())?,
    );
    let text = serde_json::to_string(&forms)?;
    assert!(text.contains(r#""algorithm":"incremental""#), "{text}");
    assert_eq!(forms, serde_json::from_str(&text)?);
    Ok(())
}
