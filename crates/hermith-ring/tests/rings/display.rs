//! How elements print.

use hermith_ring::*;

fn rational(a: i32, b: i32) -> Rational {
    Rationals::default().fraction(&a.into(), &b.into()).unwrap()
}

fn polynomial(terms: &[i32]) -> Polynomial<Rational> {
    let terms = terms.iter().map(|&c| rational(c, 1)).collect();
    Polynomials::new(Rationals::default()).polynomial(terms)
}

#[test]
fn gaussian_integers() {
    for (re, im, text) in [
        (0, 0, "0"),
        (-1, 0, "-1"),
        (0, 1, "i"),
        (0, -1, "-i"),
        (1, 1, "1+i"),
        (-3, -12, "-3-12*i"),
    ] {
        assert_eq!(Gaussian::new(re, im).to_string(), text);
    }
}

#[test]
fn polynomials() {
    assert_eq!(polynomial(&[]).to_string(), "0");
    assert_eq!(polynomial(&[1]).to_string(), "1");
    assert_eq!(polynomial(&[-1, 1, 0, -1]).to_string(), "-x^3+x-1");
    let ring = Polynomials::new(Rationals::default());
    let f = ring.polynomial(vec![rational(1, 3), rational(-1, 2), rational(10, 1)]);
    assert_eq!(f.to_string(), "10*x^2-1/2*x+1/3");
}

#[test]
fn fractions() {
    assert_eq!(rational(6, -4).to_string(), "-3/2");
    assert_eq!(rational(0, 5).to_string(), "0");
    let functions = Fractions::new(Polynomials::new(Rationals::default()));
    let text = |a, b| {
        functions
            .fraction(&polynomial(a), &polynomial(b))
            .unwrap()
            .to_string()
    };
    assert_eq!(text(&[1, 1], &[0, 0, 1]), "(x+1)/x^2");
    assert_eq!(text(&[0, -2], &[-1, 1]), "-2*x/(x-1)");
    assert_eq!(text(&[1, 1], &[1]), "x+1");
}

#[test]
fn widths_are_followed() {
    assert_eq!(
        format!("{:6}|{:<6}|", rational(-1, 2), Gaussian::new(1, 1)),
        "  -1/2|1+i   |"
    );
}
