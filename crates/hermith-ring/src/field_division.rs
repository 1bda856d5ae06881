//! Division with remainder in a field, which every field here shares.

/// The [`EuclideanDomain`](crate::EuclideanDomain) methods of a field that has
/// `fn invert(&self, &Elem) -> Elem`.
macro_rules! field_division {
    () => {
        fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> (Self::Elem, Self::Elem) {
            let quotient = if self.is_one(b) {
                a.clone()
            } else {
                self.mul(a, &self.invert(b))
            };
            (quotient, self.zero())
        }

        fn rem(&self, _: &Self::Elem, _: &Self::Elem) -> Self::Elem {
            self.zero()
        }

        fn compare_size(&self, a: &Self::Elem, b: &Self::Elem) -> std::cmp::Ordering {
            self.is_zero(b).cmp(&self.is_zero(a))
        }

        fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem {
            if self.is_zero(a) || self.is_one(a) {
                self.one()
            } else {
                self.invert(a)
            }
        }

        fn has_inverse(&self, a: &Self::Elem) -> bool {
            !self.is_zero(a)
        }

        fn euclid(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            if self.is_zero(a) && self.is_zero(b) {
                self.zero()
            } else {
                self.one()
            }
        }
    };
}
pub(crate) use field_division;
