//! The arithmetic in the mask ROM: the processor has neither floats nor integers of 64 bits.

use std::cmp::Ordering;

use anyhow::{Context, Result};

/// The result in a0 and a1, for the arguments in a0 to a3. `None` if `name` is no such routine.
pub(super) fn call(name: &str, [a0, a1, a2, a3]: [u32; 4]) -> Result<Option<u64>> {
    let [x, y] = [(a0, a1), (a2, a3)].map(|(low, high)| u64::from(high) << 32 | u64::from(low));
    let ([f, g], [d, e]) = ([a0, a1].map(f32::from_bits), [x, y].map(f64::from_bits));
    let (single, double) = (|it: f32| u64::from(it.to_bits()), f64::to_bits);
    let by_zero = "a division by zero";
    let name = name.strip_prefix("__").unwrap_or_default();
    Ok(Some(match name {
        "udivdi3" => x.checked_div(y).context(by_zero)?,
        "umoddi3" => x.checked_rem(y).context(by_zero)?,
        "divdi3" => (x as i64).checked_div(y as i64).context(by_zero)? as u64,
        "moddi3" => (x as i64).checked_rem(y as i64).context(by_zero)? as u64,
        "muldi3" => x.wrapping_mul(y),
        "ashldi3" => x.wrapping_shl(a2),
        "lshrdi3" => x.wrapping_shr(a2),
        "ashrdi3" => (x as i64).wrapping_shr(a2) as u64,
        "clzsi2" => a0.leading_zeros().into(),
        "clzdi2" => x.leading_zeros().into(),
        "ctzsi2" => a0.trailing_zeros().into(),
        "ctzdi2" => x.trailing_zeros().into(),
        "popcountsi2" => a0.count_ones().into(),
        "popcountdi2" => x.count_ones().into(),
        "bswapsi2" => a0.swap_bytes().into(),
        "bswapdi2" => x.swap_bytes(),

        "addsf3" => single(f + g),
        "subsf3" => single(f - g),
        "mulsf3" => single(f * g),
        "divsf3" => single(f / g),
        "powisf2" => single(f.powi(a1 as i32)),
        "floatsisf" => single(a0 as i32 as f32),
        "floatunsisf" => single(a0 as f32),
        "floatdisf" => single(x as i64 as f32),
        "floatundisf" => single(x as f32),
        "truncdfsf2" => single(d as f32),
        "fixsfsi" => f as i32 as u64,
        "fixunssfsi" => (f as u32).into(),
        "fixsfdi" => f as i64 as u64,
        "fixunssfdi" => f as u64,

        "adddf3" => double(d + e),
        "subdf3" => double(d - e),
        "muldf3" => double(d * e),
        "divdf3" => double(d / e),
        "powidf2" => double(d.powi(a2 as i32)),
        "floatsidf" => double((a0 as i32).into()),
        "floatunsidf" => double(a0.into()),
        "floatdidf" => double(x as i64 as f64),
        "floatundidf" => double(x as f64),
        "extendsfdf2" => double(f.into()),
        "fixdfsi" => d as i32 as u64,
        "fixunsdfsi" => (d as u32).into(),
        "fixdfdi" => d as i64 as u64,

        _ => {
            let of_singles = name.strip_suffix("sf2").map(|it| (it, f.partial_cmp(&g)));
            let of_doubles = name.strip_suffix("df2").map(|it| (it, d.partial_cmp(&e)));
            return Ok(of_singles.or(of_doubles).and_then(compare));
        }
    }))
}

/// The sign of the difference. With a NaN it is the sign that makes the `test` fail.
fn compare((test, order): (&str, Option<Ordering>)) -> Option<u64> {
    let with_nan = match test {
        "unord" => return Some(order.is_none().into()),
        "eq" | "ne" | "lt" | "le" => Ordering::Greater,
        "gt" | "ge" => Ordering::Less,
        _ => return None,
    };
    Some(order.unwrap_or(with_nan) as i64 as u64)
}

#[cfg(test)]
mod tests {
    use super::call;

    fn of_singles(name: &str, a: f32, b: f32) -> Option<u32> {
        let result = call(name, [a.to_bits(), b.to_bits(), 0, 0]).unwrap();
        result.map(|result| result as u32)
    }

    #[test]
    fn floats_are_worked_out_and_a_nan_fails_every_comparison() {
        assert_eq!(of_singles("__subsf3", 1.5, 2.0), Some((-0.5f32).to_bits()));
        assert_eq!(of_singles("__fixsfsi", -2.9, 0.0), Some(-2i32 as u32));
        assert_eq!(of_singles("__ltsf2", 1.0, 2.0), Some(-1i32 as u32));
        assert_eq!(of_singles("__ltsf2", f32::NAN, 2.0), Some(1));
        assert_eq!(of_singles("__gesf2", f32::NAN, 2.0), Some(-1i32 as u32));
        assert_eq!(of_singles("__negsf2", 1.0, 0.0), None);
    }
}
