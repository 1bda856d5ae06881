//! How the rows whose algorithms lie in a higher crate reach the table: in the options.

use std::borrow::Cow;
use std::marker::PhantomData;

use hermith_ring::internal::Visitor;
use hermith_ring::{EuclideanDomain, ExtensionField, Field, Rationals};

use super::table::{extension_polynomials, polynomials, rational_polynomials};
use crate::Options;
use crate::dispatch::layer::PolynomialLayer;
use crate::dispatch::row::Routes;
use crate::options::UpperRow;

/// The row of each ring whose algorithms lie in the layer L; for a localisation, that of the ring
/// below it.
struct UpperRows<L>(PhantomData<L>);

impl<L: PolynomialLayer> Visitor for UpperRows<L> {
    type Output<R: EuclideanDomain> = Option<UpperRow>;

    fn polynomials<K: Field>(self) -> Option<UpperRow> {
        Some(polynomials::<K, L::Over<K>>())
    }

    fn rational_polynomials(self) -> Option<UpperRow> {
        Some(rational_polynomials::<L::Over<Rationals>, L::Multimodular>())
    }

    fn extension_polynomials(self) -> Option<UpperRow> {
        Some(extension_polynomials::<
            L::Over<ExtensionField>,
            L::Multimodular,
        >())
    }

    fn localization<R: EuclideanDomain>(self) -> Option<UpperRow> {
        R::identify(self)
    }

    fn other<R: EuclideanDomain>(self) -> Option<UpperRow> {
        None
    }
}

/// The options, with the row of R if its algorithms lie in the layer L.
#[inline]
pub fn with_layer<R: EuclideanDomain, L: PolynomialLayer>(options: &Options) -> Cow<'_, Options> {
    match R::identify(UpperRows::<L>(PhantomData)) {
        None => Cow::Borrowed(options),
        routes => Cow::Owned(Options {
            routes,
            ..options.clone()
        }),
    }
}

/// The options, with this row for R.
pub fn with_routes<R: EuclideanDomain>(options: &Options, routes: &'static Routes<R>) -> Options {
    Options {
        routes: Some(routes),
        ..options.clone()
    }
}
