use crate::LIMITS;

/// What Windows-1252 puts at 0x80 to 0x9F; NUL where it has nothing. The rest is Latin-1.
/// An encoding library would add its East Asian tables to the page.
const WINDOWS_1252: &str = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

/// A text file's content, with `\n` line ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    /// Set when the file was not Unicode and was read as Windows-1252: the first line that
    /// depends on that guess.
    pub guessed_at_line: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    #[error("the file is past the limit of {} bytes", LIMITS.file_bytes)]
    TooLarge,
    #[error("this is not a plain text file; save it as plain text (UTF-8)")]
    Binary,
    #[error("line {0}: the encoding is not UTF-8, UTF-16 or Windows-1252; save the file as UTF-8")]
    UnknownEncoding(usize),
    #[error(
        "line {0}: the file mixes UTF-8 with another encoding; retype this line and save as UTF-8"
    )]
    MixedEncodings(usize),
    #[error("the file is damaged {0}; save it again as UTF-8")]
    Damaged(&'static str),
}

/// Reads a file as people save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    if bytes.len() > LIMITS.file_bytes {
        return Err(DecodeError::TooLarge);
    }
    let mut guessed_at_line = None;
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ if bytes.contains(&0) || bytes.starts_with(b"{\\rtf") => return Err(DecodeError::Binary),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(error) => {
                let line = line_at(bytes, error.valid_up_to());
                guessed_at_line = Some(line);
                windows_1252(bytes, line)?
            }
        },
    };
    if text.contains('\0') {
        return Err(DecodeError::Binary);
    }
    // Files joined with `cat` keep a mark at the start of a line; DOS ends a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Ok(Decoded { text: text.replace("\n\u{feff}", "\n"), guessed_at_line })
}

fn line_at(bytes: &[u8], offset: usize) -> usize {
    1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (units, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or(DecodeError::Damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, DecodeError> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.filter(|_| rest.is_empty()).ok_or(DecodeError::Damaged("UTF-32"))
}

fn windows_1252(bytes: &[u8], first_line: usize) -> Result<String, DecodeError> {
    let utf8_characters: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|character| !character.is_ascii()).count())
        .sum();
    // Western words have few accents in a row; other code pages fill whole words with them.
    let foreign_word = bytes.windows(4).position(|run| run.iter().all(|&byte| byte >= 0xa1));
    let stray_bytes = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if utf8_characters >= stray_bytes {
        return Err(DecodeError::MixedEncodings(first_line));
    }
    if let Some(offset) = foreign_word {
        return Err(DecodeError::UnknownEncoding(line_at(bytes, offset)));
    }
    let character = |(offset, &byte): (usize, &u8)| {
        let mapped = match byte {
            0x80..=0x9f => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or('\0'),
            _ => char::from(byte),
        };
        // Mac and DOS code pages keep their accented letters where 1252 has these rarities.
        let inside_word = offset > 0 && bytes[offset - 1].is_ascii_lowercase();
        if mapped == '\0' || inside_word && "‚ƒ„†‡ˆ‰Š‹ŒŽ˜ŸÕ".contains(mapped) {
            return Err(DecodeError::UnknownEncoding(line_at(bytes, offset)));
        }
        Ok(mapped)
    };
    bytes.iter().enumerate().map(character).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "one\nl’oblò 5 €\n";

    #[test]
    fn every_way_of_saving_gives_the_clean_text() {
        let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
        let files = [
            marked.clone().into_bytes(),
            CLEAN.replace('\n', "\r").into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            CLEAN.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|character| (character as u32).to_le_bytes()).collect(),
        ];
        for file in files {
            assert_eq!(decode(&file), Ok(Decoded { text: CLEAN.into(), guessed_at_line: None }));
        }
    }

    #[test]
    fn windows_1252_is_read_and_the_guess_reported() {
        let expected = Decoded { text: CLEAN.into(), guessed_at_line: Some(2) };
        assert_eq!(decode(b"one\nl\x92obl\xf2 5 \x80\n"), Ok(expected));
    }

    #[test]
    fn other_encodings_are_named() {
        assert_eq!(decode(b"a\n\xcf\xf0\xe8\xe2\xe5\xf2"), Err(DecodeError::UnknownEncoding(2)));
        assert_eq!(decode(b"caf\x8e"), Err(DecodeError::UnknownEncoding(1)));
        assert_eq!(decode(b"caf\xc3\xa9\ncaf\xe9"), Err(DecodeError::MixedEncodings(2)));
        assert_eq!(decode(b"PK\x03\x04\0\0"), Err(DecodeError::Binary));
        assert_eq!(decode(b"\xff\xfea\0b"), Err(DecodeError::Damaged("UTF-16")));
    }
}
