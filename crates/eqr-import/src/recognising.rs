//! Whether a file is to be imported, or opened as it is. This needs none of the readers.

const EXTENSIONS: &str = "mmd mermaid md markdown mdx drawio dio xml svg png jpg jpeg webp csv tsv tab xlsx ods xls docx doc odt rtf \
    pdf html htm xhtml dot gv rst vsdx vsd bpmn pptx";

/// Whether a file of this name is a document, a chart, a table or a picture rather than a source.
pub fn is_importable(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, extension)| {
        EXTENSIONS.split(' ').any(|own| own.eq_ignore_ascii_case(extension))
    })
}

/// For a `.txt` file, which may be a QRtree source or a document.
pub fn is_source(text: &str) -> bool {
    let is_statement = |line: &str| {
        let (word, rest) = line.trim().split_once(' ').unwrap_or_default();
        let is_keyword = eqr_source::Kind::STATEMENTS
            .iter()
            .any(|kind| kind.keyword().eq_ignore_ascii_case(word));
        word.starts_with("#@")
            || is_keyword
                && rest.trim_start().starts_with(['"', '“'])
                && !line.trim_start().starts_with(['S', 'T', 'C'])
    };
    let first = text.lines().find(|line| {
        !line.trim().is_empty() && !line.starts_with("# ") && !line.starts_with("label ")
    });
    first.is_none_or(|line| is_statement(line) || line.starts_with("print "))
}
