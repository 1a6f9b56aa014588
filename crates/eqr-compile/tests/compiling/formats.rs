//! Formats against the C library's `snprintf`.
#![cfg(unix)]
#![allow(unsafe_code, reason = "the peer is a C function")]

use crate::run;
use proptest::prelude::*;
use std::ffi::{CStr, CString};

macro_rules! in_c {
    ($format:expr, $value:expr) => {{
        let (mut buffer, format) = ([0u8; 1024], CString::new($format.as_str()).unwrap());
        // SAFETY: the buffer's length is passed, and each format takes one value of its type.
        unsafe {
            libc::snprintf(buffer.as_mut_ptr().cast(), buffer.len(), format.as_ptr(), $value)
        };
        CStr::from_bytes_until_nul(&buffer).unwrap().to_str().unwrap().to_owned()
    }};
}

fn ours(format: &str, literal: &str) -> String {
    run("a.qr", &format!("OUT {literal} \"{format}\""), &[]).remove(0)
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(1500))]

    #[test]
    fn integers(format in "a%%%[-+ #0]{0,3}([1-9]|2[0-9])?(\\.[0-9]?)?(ll|h|hh)[diuxXo]b", value: i64, shift in 0..64u32) {
        let value = value >> shift;
        let expected = if format.contains('h') { in_c!(format, value as i32) } else { in_c!(format, value) };
        prop_assert_eq!(ours(&format, &value.to_string()), expected);
    }

    #[test]
    fn floats(
        format in "%[-+ #0]{0,3}([1-9]|2[0-9])?(\\.1?[0-9]?)?[feg]",
        value in prop_oneof![any::<f64>(), -1e7..1e7f64, (-4000..4000i32).prop_map(|eighths| f64::from(eighths) / 8.0), Just(f64::INFINITY)],
    ) {
        prop_assert_eq!(ours(&format, &format!("{value:e}f64")), in_c!(format, value));
    }

    #[test]
    fn texts_and_characters(width in "%-?[1-9]?", precision in "(\\.[0-9])?", text in "[a-z ]{0,8}", character in 33..127i32) {
        let (format, terminated) = (format!("{width}{precision}s|"), CString::new(text.as_str()).unwrap());
        prop_assert_eq!(ours(&format, &format!("\"{text}\"")), in_c!(format, terminated.as_ptr()));
        let format = format!("{width}c");
        prop_assert_eq!(ours(&format, &character.to_string()), in_c!(format, character));
    }
}
