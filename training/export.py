"""Writes the weights file, with empty mixers, and the documents to learn those on.

Usage: export.py TEXT_FOLDER WEIGHTS.npz OUTPUT.bin DOCUMENTS_FOLDER
"""

import sys
import zlib
from itertools import islice
from pathlib import Path

import numpy as np

from corpus import Corpus
from network import LARGEST_WEIGHT, MATRICES, row_scales

MIXER_WEIGHTS = 1160
DOCUMENTS = 1500


def rice(weight: int) -> str:
    folded = 2 * weight if weight >= 0 else -2 * weight - 1
    return "1" * (folded // 4) + f"0{folded % 4:02b}"


def weights_file(weights: dict[str, np.ndarray]) -> bytes:
    file = bytes(2 * 2 * MIXER_WEIGHTS)
    for name in ("input_bias", "output_bias"):
        file += np.round(weights[name] * 256).astype(">i2").tobytes()
    bits = ""
    for name in MATRICES:
        scales = np.round(np.asarray(row_scales(weights[name])) * 65536).clip(1, 65535)
        file += scales.astype(">u2").tobytes()
        stored = np.round(weights[name] * 65536 / scales).clip(-LARGEST_WEIGHT, LARGEST_WEIGHT)
        bits += "".join(map(rice, stored.astype(int).ravel()))
    bits += "0" * (-len(bits) % 8)
    return file + int(bits, 2).to_bytes(len(bits) // 8, "big")


def in_another_script(document: bytes, script: int) -> bytes:
    """Model 0 serves the scripts that the network never saw, so it learns on stand-ins for them."""
    text = document.decode()
    if script == 1:
        cyrillic = {ord("a") + at: 0x430 + at for at in range(26)}
        text = text.translate(cyrillic | {ord("A") + at: 0x410 + at for at in range(26)})
    elif script == 2:
        lines = [
            [word[at : at + 3] for word in line.split() for at in range(0, len(word), 3)]
            for line in text.split("\n")
        ]
        text = "\n".join(
            "".join(chr(0x4E00 + zlib.crc32(piece.encode()) % 20_000) for piece in line)
            for line in lines
        )
    return text.encode()


def export(text: Path, trained: Path, output: Path, folder: Path) -> None:
    output.write_bytes(weights_file(dict(np.load(trained))))
    # The network has not seen these, so the mixer learns how far it can really be trusted.
    documents = list(islice(Corpus(text, held_out=True).documents(3, 3000, True), DOCUMENTS))
    foreign = [in_another_script(document, at % 3) for at, document in enumerate(documents)]
    (folder / "documents-0").write_bytes(b"\0".join(foreign))
    (folder / "documents-1").write_bytes(b"\0".join(documents))


if __name__ == "__main__":
    export(*map(Path, sys.argv[1:5]))
