//! "QRscript" and "Profile 3": from payloads to a guide's code. Signatures are not verified.

use crate::{
    bits::{Bits, unpack},
    checksum::crc32,
};

pub struct Guide {
    pub url: Option<String>,
    pub code: Bits,
}

/// Gives nothing for a locked code, or one that is no guide.
pub fn open_guide(payloads: &[Vec<u8>]) -> Option<Guide> {
    let mut body = Bits::new(join(payloads));
    match body.ue() {
        0 => {}
        1 | 2 => {
            let length = body.ue();
            body.skip(length);
        }
        3 => {
            if is_locked(&mut body) {
                return None;
            }
        }
        profile => panic!("profile {profile} is unknown"),
    }
    let url = body.bit().then(|| body.utf8_text());
    ((body.ue(), body.ue()) == (0, 14)).then_some(Guide { url, code: body })
}

fn is_locked(body: &mut Bits) -> bool {
    let stated_length = body.ue();
    let mut length = 0;
    let [_signed, _in_family, locked] = [4 + 64, 8, 16 + 12].map(|bytes| {
        let present = body.bit();
        let bits = if present { 8 * bytes } else { 0 };
        body.skip(bits);
        length += 1 + bits;
        present
    });
    assert_eq!(length, stated_length);
    locked
}

fn join(payloads: &[Vec<u8>]) -> Vec<bool> {
    let mut parts: Vec<_> = payloads.iter().map(|payload| part(payload)).collect();
    parts.sort();
    let has_checksums = Bits::new(parts[0].1.clone()).ue() == 3;
    let checksum_bits = if has_checksums { 32 } else { 0 };
    let body: Vec<bool> =
        parts.iter().flat_map(|(_, bits)| &bits[..bits.len() - checksum_bits]).copied().collect();
    if has_checksums {
        let checksum = checksum(&body).to_be_bytes();
        assert!(payloads.iter().all(|payload| payload.ends_with(&checksum)));
    }
    body
}

/// Gives a payload's index, and its bits after the part field.
fn part(payload: &[u8]) -> (usize, Vec<bool>) {
    let mut bits = Bits::new(unpack(payload));
    while !bits.bit() {}
    let (index, _last) = if bits.bit() { (bits.ue(), bits.ue()) } else { (0, 0) };
    (index, bits.rest())
}

fn checksum(body: &[bool]) -> u32 {
    let mut covered = (body.len() as u32).to_be_bytes().to_vec();
    let filled_byte =
        |bits: &[bool]| (0..8).fold(0, |byte, at| byte * 2 + u8::from(bits.get(at) == Some(&true)));
    covered.extend(body.chunks(8).map(filled_byte));
    crc32(&covered)
}
