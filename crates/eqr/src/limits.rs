/// Every bound on a stranger's input. `docs/limits.md` repeats them for users.
#[derive(Debug)]
#[non_exhaustive]
pub struct Limits {
    /// Parts of one program or module.
    pub parts: usize,
    /// Bytes of one payload. The largest QR code holds 7,089 digits.
    pub payload_bytes: usize,
    /// Instructions of one program or module.
    pub instructions: usize,
    /// Bytes of one text in a code, or of one typed answer.
    pub text_bytes: usize,
    /// Buttons of one question.
    pub choices: usize,
    /// Pixels of one image.
    pub image_pixels: u64,
    /// Bytes of a source, dictionary or key file.
    pub file_bytes: usize,
    /// Modules of one QRprog program.
    pub modules: usize,
    /// Registers of one call, numbered from 0.
    pub registers: usize,
    /// Values waiting for an operator in one expression.
    pub expression_depth: usize,
    /// Calls in progress.
    pub call_depth: usize,
    /// Values on the data stack.
    pub stack_values: usize,
    /// Bytes of registers, texts and maps together.
    pub memory_bytes: usize,
    /// Width or precision of one format placeholder.
    pub format_width: usize,
    /// Messages of one run.
    pub output_messages: usize,
    /// Bytes of all the messages of one run.
    pub output_bytes: usize,
    /// Unfinished sets of parts that are kept at once.
    pub open_sets: usize,
    /// Bits joined in looking for parts that fit, where they do not end with their checksum.
    pub joining_bits: usize,
    /// Languages of one code.
    pub languages: usize,
    /// Bytes of all the texts of one guide, with one for the end of each.
    pub guide_text_bytes: usize,
    /// Characters of one link that is written. Phones' cameras are reported to fail on longer ones.
    pub link_characters: usize,
    /// Characters of the app's address in a link.
    pub address_characters: usize,
}

pub const LIMITS: Limits = Limits {
    parts: 256,
    payload_bytes: 7_089,
    instructions: 100_000,
    text_bytes: 16_384,
    choices: 1_000,
    image_pixels: 120_000_000,
    file_bytes: 2 << 20,
    modules: 256,
    registers: 4_096,
    expression_depth: 256,
    call_depth: 100_000,
    stack_values: 1_000_000,
    memory_bytes: 64 << 20,
    format_width: 1_000,
    output_messages: 100_000,
    output_bytes: 8 << 20,
    open_sets: 64,
    joining_bits: 128 << 20,
    languages: 64,
    guide_text_bytes: 64 << 10,
    link_characters: 1_500,
    address_characters: 200,
};
