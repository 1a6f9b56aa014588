//! zlib's CRC-32, which both parts and links end with.

pub fn crc32(bytes: &[u8]) -> u32 {
    // It takes each byte from its lowest bit.
    let bits = bytes.iter().flat_map(|&byte| (0..8).map(move |place| u32::from(byte >> place) & 1));
    !bits.fold(u32::MAX, |crc, bit| (crc >> 1) ^ (((crc & 1) ^ bit) * 0xedb8_8320))
}
