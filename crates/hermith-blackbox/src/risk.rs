//! The accounting of Monte Carlo error.

use hermith_forms::{Error, Options};

/// The least number of independent trials, each wrong with probability `each`, that are all wrong
/// with at most `epsilon`.
pub(crate) fn trials(each: f64, epsilon: f64) -> Result<usize, Error> {
    /// Towards 1, the number of trials grows without bound.
    const HOPELESS: f64 = 0.9;
    if each > HOPELESS {
        return Err(Error::Unsupported(
            "the matrix is too large for this Monte Carlo method".into(),
        ));
    }
    Ok((epsilon.ln() / each.ln()).ceil().max(1.0) as usize)
}

/// The options of a method that cannot be certain: ε is positive, and the seed is unknown to the
/// input.
pub(crate) fn monte_carlo(options: &Options, method: &str) -> Result<Options, Error> {
    match options.checked_epsilon()? {
        0.0 => Err(Error::Unsupported(format!(
            "{method} is a Monte Carlo method, so epsilon must be positive"
        ))),
        _ => Ok(options.for_monte_carlo()),
    }
}

/// Shares ε among any number of steps: the k-th may spend ε/(k·(k + 1)).
#[derive(Debug)]
pub(crate) struct Risk {
    epsilon: f64,
    steps: f64,
    /// The sum of the error bounds of the steps so far.
    pub(crate) spent: f64,
}

impl Risk {
    pub(crate) fn new(epsilon: f64) -> Self {
        Self {
            epsilon,
            steps: 0.0,
            spent: 0.0,
        }
    }

    /// The risk and the options of a method that is proved if ε is 0, and else fixes a Monte Carlo
    /// seed.
    pub(crate) fn begin(options: &Options) -> Result<(Self, Options), Error> {
        let risk = Self::new(options.checked_epsilon()?);
        let options = if risk.allows_error() {
            options.for_monte_carlo()
        } else {
            options.clone()
        };
        Ok((risk, options))
    }

    pub(crate) fn allows_error(&self) -> bool {
        self.epsilon > 0.0
    }

    /// What the next step may spend.
    pub(crate) fn share(&mut self) -> f64 {
        self.steps += 1.0;
        self.epsilon / (self.steps * (self.steps + 1.0))
    }
}
