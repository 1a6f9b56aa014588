"""Turns files of sentences into documents like a guide's: short texts in one language."""

import lzma
import random
import zlib
from collections.abc import Iterator
from pathlib import Path

LANGUAGE_SHARES = {"en": 37, "it": 15, "de": 14, "fr": 14, "es": 12, "pt": 4, "nl": 2, "pl": 2}
# Devices' and browsers' messages are instructions, so they count for more than their size.
KIND_WEIGHTS = {"devices": 1.0, "browser": 2.0, "speech": 1.0}
HELD_OUT_ONE_IN = 40
SEPARATOR = b"\n"


def is_held_out(sentence: bytes) -> bool:
    return zlib.crc32(sentence) % HELD_OUT_ONE_IN == 0


class Corpus:
    def __init__(self, folder: Path, held_out: bool) -> None:
        self.sentences: dict[tuple[str, str], list[bytes]] = {}
        for language in LANGUAGE_SHARES:
            for kind in KIND_WEIGHTS:
                lines = lzma.decompress((folder / language / f"{kind}.txt.xz").read_bytes())
                self.sentences[language, kind] = [
                    line for line in lines.splitlines() if line and is_held_out(line) == held_out
                ]
        sizes = {
            (language, kind): KIND_WEIGHTS[kind] * sum(map(len, sentences))
            for (language, kind), sentences in self.sentences.items()
        }
        self.weights = [
            LANGUAGE_SHARES[language] * size / sum(sizes[language, kind] for kind in KIND_WEIGHTS)
            for (language, _), size in sizes.items()
        ]

    def documents(self, seed: int, length: int, neighbours: bool) -> Iterator[bytes]:
        """Endless. Neighbouring sentences repeat each other, as the texts of one guide do."""
        dice = random.Random(seed)
        files = list(self.sentences.values())
        while True:
            sentences = dice.choices(files, self.weights)[0]
            position = dice.randrange(len(sentences))
            wanted = dice.randrange(length // 4, length)
            document = b""
            while len(document) < wanted:
                if neighbours and dice.random() < 0.7:
                    position = (position + dice.randrange(1, 4)) % len(sentences)
                else:
                    position = dice.randrange(len(sentences))
                sentence = sentences[position]
                goes_on = sentence.endswith((b".", b"?", b"!")) and dice.random() < 0.35
                document += sentence + (b" " if goes_on else SEPARATOR)
            yield document[:-1] + SEPARATOR
