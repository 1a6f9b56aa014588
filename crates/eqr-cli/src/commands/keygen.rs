use crate::files::{named, write};
use anyhow::{Context, Result, ensure};
use eqr::{Correction, SecretKey, Symbol};
use eqr_compile::Packed;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Where to write: PATH.key is secret; PATH.pub and its QR code PATH.pub.png are for readers
    #[arg(default_value = "publisher")]
    path: PathBuf,
    /// The name that readers see [default: the file name]
    #[arg(long)]
    name: Option<String>,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let base = if self.path.extension().is_some_and(|extension| extension == "key") {
            self.path.with_extension("")
        } else {
            self.path
        };
        let [secret_path, public_path, image_path] =
            ["key", "pub", "pub.png"].map(|extension| base.with_added_extension(extension));
        for path in [&secret_path, &public_path] {
            ensure!(
                !path.exists(),
                "{} already exists; a key is never overwritten",
                path.display()
            );
        }
        let seed = crate::passphrase::random()?;
        let file_name = base.file_name().unwrap_or_default().to_string_lossy();
        let secret = SecretKey::from_seed(seed, self.name.as_deref().unwrap_or(&file_name))?;
        let public = secret.public();

        let mut options = std::fs::File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let file = options.write(true).create_new(true).open(&secret_path);
        file.and_then(|mut file| writeln!(file, "{}", secret.reveal()))
            .with_context(named(&secret_path))?;
        write(&public_path, format!("{public}\n"))?;
        let payload = public.to_string().into_bytes();
        let symbol =
            Symbol::new(&payload, Correction::H).context("the key does not fit a QR code")?;
        write(&image_path, Packed { payload, symbol }.png())?;

        let [secret_path, public_path, image_path] =
            [&secret_path, &public_path, &image_path].map(|path| path.display());
        let mut out = std::io::stdout();
        writeln!(out, "{secret_path}: the secret key, for --sign. Keep it to yourself.")?;
        writeln!(out, "{public_path} and {image_path}: the public key, for readers.")?;
        Ok(writeln!(out, "Fingerprint: {}", public.fingerprint())?)
    }
}
