/// Whether a JPEG or a PNG file lacks its end. It would still decode, with a blank in the place of the rest.
pub fn is_cut_short(file: &[u8]) -> bool {
    let first = |marker: &[u8]| file.windows(marker.len()).position(|own| own == marker);
    let last = |marker: &[u8]| file.windows(marker.len()).rposition(|own| own == marker);
    match file {
        // The pixels start at one marker and end at another. A thumbnail inside has its own pair.
        [0xff, 0xd8, ..] => {
            let pixels = &file[start_of_scan(file).min(file.len())..];
            !pixels.windows(2).any(|pair| pair == [0xff, 0xd9])
        }
        [0x89, b'P', b'N', b'G', ..] => last(b"IEND") <= first(b"IDAT"),
        _ => false,
    }
}

/// Passes over a JPEG's segments, each of which states its length.
fn start_of_scan(jpeg: &[u8]) -> usize {
    let mut at = 2;
    while let Some(&[0xff, marker, high, low]) = jpeg.get(at..at + 4) {
        match marker {
            0xda => break,
            0xff => at += 1,
            _ => at += 2 + usize::from(u16::from_be_bytes([high, low])),
        }
    }
    at
}
