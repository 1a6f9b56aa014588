//! The size of guides, beside the reference compiler and Brotli. Run by `./dev bench text`.

use eqr::guide::{Guide, Model};
use eqr::qrtree::{Constant, Instruction};
use eqr::{Runnable, Sealing};
use eqr_compile::{Format, Options, Source, Wish};
use eqr_testkit::{corpus, files_in, read};
use std::io::Write;
use std::process::{Command, Stdio};

const OPENING_BYTES: usize = 2_500;

/// All headers counted.
fn bits(runnable: &Runnable) -> usize {
    let content = runnable.content(Model::shipped).expect("a valid guide");
    8 * Sealing::default().payloads(&content, 1 << 20).expect("one payload")[0].len()
}

/// Node's, at its best quality.
fn brotli_bits(text: &str) -> usize {
    let script = "console.log(zlib.brotliCompressSync(fs.readFileSync(0)).length)";
    let mut node = Command::new("node")
        .args(["-e", script])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("Node");
    node.stdin.take().expect("a pipe").write_all(text.as_bytes()).expect("a pipe");
    8 * String::from_utf8_lossy(&node.wait_with_output().expect("Node").stdout)
        .trim()
        .parse::<usize>()
        .expect("a length")
}

fn main() {
    let Some((programs, texts)) = corpus("conformance/qrtree").zip(corpus("guides/texts")) else {
        return;
    };
    let [mut ours, mut reference, mut brotli] = [0; 3];
    for path in files_in(&programs, "txt") {
        let build = eqr_compile::build(
            &[Source::new("a.txt", read(&path))],
            &Options::default(),
            Wish::Only(Format::Guide),
        );
        let runnable = &build.works[0].runnable;
        let constants = runnable
            .tree()
            .into_iter()
            .flat_map(|tree| &tree.instructions)
            .filter_map(Instruction::constant);
        let texts: String = constants
            .filter_map(|constant| {
                if let Constant::Text(text) = constant { Some([text, "\n"].concat()) } else { None }
            })
            .collect();
        (ours, brotli) = (ours + bits(runnable), brotli + brotli_bits(&texts));
        reference += read(path.with_extension("bin")).trim().len();
    }
    let share = |bits: usize| 100.0 * bits as f64 / reference as f64;
    println!(
        "Share of the reference's {reference} bits: {:.1}% as guides; {:.1}% for Brotli on their texts alone",
        share(ours),
        share(brotli)
    );

    let mut rows = Vec::new();
    for path in files_in(&texts, "txt") {
        let (name, text) = (path.file_name().unwrap_or_default().to_string_lossy(), read(&path));
        if ["en-", "it-", "de-", "fr-", "es-"].iter().any(|language| name.starts_with(language)) {
            let opening = &text[..text.floor_char_boundary(OPENING_BYTES)];
            let mut guide = Guide::default();
            guide.tree.instructions.extend(
                opening.lines().map(|line| Instruction::Print(Constant::Text(line.into()))),
            );
            rows.push(
                [opening.len(), bits(&Runnable::Guide(guide.into())), brotli_bits(opening)]
                    .map(|count| count as f64),
            );
        }
    }
    for (name, column) in [("guides", 1), ("Brotli", 2)] {
        let total = |column: usize| rows.iter().map(|row| row[column]).sum::<f64>();
        let mean = rows.iter().map(|row| row[column] / row[0]).sum::<f64>() / rows.len() as f64;
        println!(
            "Bits a byte of {} texts, {name}: {:.3} over all bytes, {mean:.3} as the mean of the files",
            rows.len(),
            total(column) / total(0)
        );
    }
}
