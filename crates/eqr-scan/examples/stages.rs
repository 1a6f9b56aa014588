//! Prints which stage reads each image of a folder, natively, then the totals.
//!
//!     cargo run --release -p eqr-scan --example stages -- DIR...

use eqr_scan::{STILL_BUDGET_MS, Scanner};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

fn images_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { images_under(&path) } else { vec![path] })
        .collect()
}

fn main() {
    let mut scanner = Scanner::default();
    for folder in std::env::args().skip(1) {
        let (mut stages, mut times) = (BTreeMap::new(), Vec::new());
        for path in images_under(folder.as_ref()) {
            let Ok(image) = image::open(&path).map(|image| image.into_luma8()) else { continue };
            scanner.buffer(image.len()).copy_from_slice(&image);
            let start = Instant::now();
            let elapsed = || start.elapsed().as_secs_f64() * 1000.0;
            let sighting = scanner.still(image.width() as usize, image.height() as usize, &|| {
                elapsed() > STILL_BUDGET_MS
            });
            times.push(elapsed());
            if sighting.reads.is_empty() {
                let (before, count) = (elapsed(), scanner.second_opinion().len());
                println!("{}: rqrr reads {count} in {:.0} ms", path.display(), elapsed() - before);
            }
            let stage = sighting.reads.iter().map(|read| read.stage).min();
            let glimpsed = sighting.glimpse.map_or(String::new(), |glimpse| {
                format!(", {:.1} px a module unread", glimpse.module_size)
            });
            println!(
                "{}: {} at {stage:?}, {:.1} ms{glimpsed}",
                path.display(),
                sighting.reads.len(),
                times[times.len() - 1]
            );
            *stages.entry(stage).or_insert(0) += 1;
        }
        times.sort_by(f64::total_cmp);
        let median = times.get(times.len() / 2).unwrap_or(&0.0);
        println!(
            "total {folder}: {stages:?} of {}, median {median:.1} ms, slowest {:.0} ms",
            times.len(),
            times.last().unwrap_or(&0.0)
        );
    }
}
