//! Elements are spelled as in the ring inside.

use hermith::io::{Size, Syntax};
use hermith::ring::*;

use super::{AnyElement, AnyRing, Member, inside};

type Coefficients = Vec<(BigInt, BigInt)>;

impl Syntax for AnyRing {
    fn write(&self, a: &AnyElement, out: &mut String) {
        inside!(self, |ring| ring.write(R::of(a), out))
    }

    fn fraction(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyElement> {
        inside!(self, |ring| ring.fraction(R::of(a), R::of(b)).map(R::wrap))
    }

    fn symbol(&self, letter: char) -> Option<AnyElement> {
        inside!(self, |ring| ring.symbol(letter).map(R::wrap))
    }

    fn generators(&self) -> Vec<(Variable, AnyElement)> {
        inside!(self, |ring| {
            let generators = ring.generators().into_iter();
            generators.map(|(name, x)| (name, R::wrap(x))).collect()
        })
    }

    fn read_terms(&self, text: &str) -> Option<AnyElement> {
        inside!(self, |ring| ring.read_terms(text).map(R::wrap))
    }

    fn read_fraction(&self, text: &str) -> Option<[AnyElement; 2]> {
        inside!(self, |ring| Some(ring.read_fraction(text)?.map(R::wrap)))
    }

    fn size(&self, a: &AnyElement) -> Size {
        inside!(self, |ring| ring.size(R::of(a)))
    }

    fn has_decimals(&self) -> bool {
        inside!(self, |ring| ring.has_decimals())
    }

    fn has_characteristic_zero(&self) -> bool {
        inside!(self, |ring| ring.has_characteristic_zero())
    }

    fn coefficients(&self, a: &AnyElement) -> Option<Coefficients> {
        inside!(self, |ring| ring.coefficients(R::of(a)))
    }

    fn fraction_coefficients(&self, top: &AnyElement, bottom: &AnyElement) -> Option<Coefficients> {
        inside!(self, |ring| ring
            .fraction_coefficients(R::of(top), R::of(bottom)))
    }

    fn write_fraction(&self, top: &AnyElement, bottom: &AnyElement, out: &mut String) {
        inside!(self, |ring| ring.write_fraction(
            R::of(top),
            R::of(bottom),
            out
        ))
    }

    fn write_over_unit(&self, top: &AnyElement, bottom: &AnyElement, out: &mut String) {
        inside!(self, |ring| ring.write_over_unit(
            R::of(top),
            R::of(bottom),
            out
        ))
    }
}
