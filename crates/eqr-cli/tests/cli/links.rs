use crate::Folder;

fn links(report: &str) -> Vec<&str> {
    report.lines().filter(|line| line.starts_with("http")).collect()
}

#[test]
fn a_link_code_runs_from_its_link_its_image_and_its_payload() {
    let folder = Folder::new();
    folder.write("a.qrtree", "#@title Tap\nprint \"Close the tap, and tell the caretaker.\"");
    let built = folder.succeeds("build a.qrtree --link https://example.org/eqr/", "");
    let link = links(&built.out)[0];
    assert_eq!(
        link,
        format!("https://example.org/eqr/#eqr={}", eqr::link::digits(&folder.read("a.eqr")))
    );
    folder.write("message.txt", format!("{link}\r\n"));
    for input in [link, "a.png", "a.eqr", "message.txt"] {
        assert_eq!(
            folder.succeeds(&format!("run {input}"), "").out,
            "Close the tap, and tell the caretaker.\n"
        );
        assert!(
            folder
                .succeeds(&format!("disasm {input}"), "")
                .out
                .starts_with("#@format guide\n#@title \"Tap\"")
        );
    }
    assert!(folder.succeeds("scan a.png", "").out.contains("a guide"));
    for cut in 1..20 {
        folder.fails(&format!("run {}", &link[..link.len() - cut]), "cut short");
    }
}

#[test]
fn links_work_for_programs_signatures_passphrases_and_parts() {
    let folder = Folder::with_examples();
    folder.write("secret", "bamok tiruf selan govip");
    let built = folder.succeeds("build bread.qrprog sourdough.qrprog --link https://example.org --sign example.key --passphrase-file secret --max-version 12", "");
    let all = links(&built.out);
    assert!(all.len() > 2);
    let run = folder.succeeds(
        &format!("run {} --passphrase-file secret --trust example.pub", all.join(" ")),
        "1\n1\n",
    );
    assert!(run.out.ends_with("10 g of salt.\n") && run.err.starts_with("[verified"));
}

#[test]
fn an_address_that_a_stranger_cannot_open_is_refused_or_warned_of() {
    let folder = Folder::with_examples();
    folder.fails("build starter.qrtree --link http://example.org/", "must start with https://");
    folder.fails("build starter.qrtree --link https://example.org/#a", "no # in it");
    assert!(
        folder
            .succeeds("build starter.qrtree --link http://localhost:8080/", "")
            .err
            .contains("only opens on this computer")
    );
}

#[test]
fn the_report_says_when_a_guide_would_need_fewer_codes() {
    let built = Folder::with_examples().succeeds("build hut.qrtree", "");
    assert!(
        built.out.ends_with("hut: as a guide (--format guide) it would need only 1 code\n"),
        "{built:?}"
    );
}
