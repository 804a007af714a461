//! Decimal numbers, read and written exactly.

/// One, in the fixed point that all physical values pass through: they are counted in 10⁻¹² of
/// their dimension's base unit.
pub const ONE: i128 = 1_000_000_000_000;

/// The hyphens, dashes and minus signs that datasheets print before a negative number.
pub const MINUS_SIGNS: [char; 8] =
    ['-', '\u{2010}', '\u{2011}', '\u{2012}', '\u{2013}', '\u{2212}', '\u{FE63}', '\u{FF0D}'];

/// `digits × 10^exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    digits: i128,
    exponent: i32,
}

impl Decimal {
    /// Reads the number at the start of `text`, and returns the rest.
    pub fn split(text: &str) -> Result<(Self, &str), String> {
        let negative = text.strip_prefix(MINUS_SIGNS);
        let body = negative.or(text.strip_prefix('+')).unwrap_or(text);
        let end =
            body.find(|c: char| !c.is_ascii_digit() && !"._,".contains(c)).unwrap_or(body.len());
        let (number, mut rest) = body.split_at(end);
        if number.contains(',') {
            return Err(format!(
                "the comma in `{number}` is ambiguous: write a decimal point, and no thousands \
                 separator"
            ));
        }
        let number = number.replace('_', "");
        let (whole, fraction) = number.split_once('.').unwrap_or((&number, ""));
        if fraction.contains('.') || whole.len() + fraction.len() == 0 {
            return Err(format!("`{text}` does not start with a number"));
        }
        let fraction = fraction.trim_end_matches('0');
        let too_long = || format!("`{text}` has too many digits");
        let append = |sum: i128, digit: u8| sum.checked_mul(10)?.checked_add((digit - b'0').into());
        let digits =
            whole.bytes().chain(fraction.bytes()).try_fold(0, append).ok_or_else(too_long)?;
        let mut exponent = -i32::try_from(fraction.len()).map_err(|_| too_long())?;

        if let Some(power) = rest.strip_prefix(['e', 'E']) {
            let sign = usize::from(power.starts_with(['+', '-']));
            let end = power[sign..]
                .find(|c: char| !c.is_ascii_digit())
                .map_or(power.len(), |at| sign + at);
            if end > sign {
                exponent += i32::from(power[..end].parse::<i8>().map_err(|_| too_long())?);
                rest = &power[end..];
            }
        }
        Ok((Self { digits: if negative.is_some() { -digits } else { digits }, exponent }, rest))
    }

    /// The number times `factor`, if that is whole and not absurdly large.
    pub fn times(self, factor: i128) -> Option<i128> {
        let power = 10i128.checked_pow(self.exponent.unsigned_abs())?;
        let product = self.digits.checked_mul(factor)?;
        let result = if self.exponent >= 0 {
            product.checked_mul(power)?
        } else {
            (product % power == 0).then_some(product / power)?
        };
        // Leaves room for later sums and products.
        (result.abs() < ONE * ONE * 1_000_000).then_some(result)
    }
}

/// `value / unit` in decimal, with no trailing zeros and at most twelve decimal places.
pub fn format(value: i128, unit: i128) -> String {
    let mut text = format!("{}{}.", if value < 0 { "-" } else { "" }, value.abs() / unit);
    let mut rest = value.abs() % unit;
    for _ in 0..12 {
        if rest == 0 {
            break;
        }
        rest *= 10;
        text.push(char::from(b'0' + (rest / unit) as u8));
        rest %= unit;
    }
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `value / step`, with a half rounded up.
pub fn round(value: i128, step: i128) -> i128 {
    (value + step / 2).div_euclid(step)
}
