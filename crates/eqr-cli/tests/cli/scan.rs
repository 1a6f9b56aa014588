use crate::Folder;
use eqr_testkit::{corpus, files_in, read};
use image::{GrayAlphaImage, LumaA};

#[test]
fn every_reference_image_disassembles_to_its_listing() {
    let Some(images) = corpus("conformance/qrtree").map(|folder| files_in(&folder, "png")) else {
        return;
    };
    assert!(!images.is_empty());
    for image in images {
        let outcome = Folder::new().call(["disasm", image.to_str().unwrap()], "");
        assert_eq!(outcome.out, read(image.with_extension("qr")), "{image:?}: {}", outcome.err);
    }
}

#[test]
fn json_has_a_line_for_each_image_even_a_bad_one() {
    let folder = Folder::with_examples();
    folder.succeeds("build trail.qrtree", "");
    image::GrayImage::new(64, 64).save(folder.path("blank.png")).unwrap();
    let outcome = folder
        .write("note.png", "text")
        .fails("scan --json trail.png note.png blank.png", "note.png: this is not a PNG or JPEG");
    let payload = hex::encode(folder.read("trail.eqr"));
    assert_eq!(
        outcome.out,
        format!(
            "{{\"file\":\"trail.png\",\"payloads\":[\"{payload}\"]}}\n{{\"file\":\"note.png\",\"payloads\":[]}}\n{{\"file\":\"blank.png\",\"payloads\":[]}}\n"
        )
    );
}

#[test]
fn black_or_white_ink_on_a_transparent_png_is_read() {
    let folder = Folder::with_examples();
    folder.succeeds("build trail.qrtree", "");
    let code = image::open(folder.path("trail.png")).unwrap().into_luma8();
    for ink in [0, 255] {
        let pixel = |x, y| LumaA([ink, 255 - code.get_pixel(x, y).0[0]]);
        GrayAlphaImage::from_fn(code.width(), code.height(), pixel)
            .save(folder.path("clear.png"))
            .unwrap();
        assert_eq!(
            folder.succeeds("scan clear.png", "").out,
            "clear.png: a QRtree program, 108 bytes\n"
        );
    }
}

#[test]
fn bad_files_are_refused_with_their_cause() {
    let folder = Folder::with_examples();
    folder.succeeds("build trail.qrtree", "");
    folder.fails("run absent.png", "absent.png: No such file");
    folder
        .write("cut.png", &folder.read("trail.png")[..200])
        .fails("run cut.png", "the image is damaged");
    folder.write("a.heic", b"\0\0\0\x18ftypheic").fails("run a.heic", "HEIC");
    folder
        .write("link.eqr", "https://example.org")
        .fails("run link.eqr", "not an eQR code: it holds the text \"https://example.org\"");
    folder.write("big.eqr", [1; 8000]).fails("disasm big.eqr", "past the limit of 7089 bytes");

    let mut jpeg = Vec::new();
    image::GrayImage::new(8, 8)
        .write_to(&mut std::io::Cursor::new(&mut jpeg), image::ImageFormat::Jpeg)
        .unwrap();
    let frame_header = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    jpeg[frame_header + 5..][..4].fill(0x30);
    folder
        .write("huge.jpg", jpeg)
        .fails("scan huge.jpg", "12336 by 12336 is past the limit of 120000000 pixels");
}
