"""Trains the network. Usage: train.py TEXT_FOLDER WEIGHTS.npz"""

import sys
import time
from collections.abc import Iterator
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
import optax
from jax import Array

from corpus import SEPARATOR, Corpus
from network import MATRICES, UNITS, Weights, bits_per_byte, initial_weights, rounded

STEPS = 16_000
SEQUENCES = 64
LENGTH = 64
ROUNDING_FROM = 0.85


def batches(corpus: Corpus, seed: int) -> Iterator[Array]:
    """Each column goes on in the next batch, so that the state is carried over."""
    documents = corpus.documents(seed, 1500, neighbours=False)
    pending = [SEPARATOR] * SEQUENCES
    while True:
        for column in range(SEQUENCES):
            while len(pending[column]) <= LENGTH:
                pending[column] += next(documents)
        block = np.frombuffer(b"".join(text[: LENGTH + 1] for text in pending), np.uint8)
        pending = [text[LENGTH:] for text in pending]
        yield jnp.asarray(block.reshape(SEQUENCES, LENGTH + 1).T.astype(np.int32))


def held_out_cost(weights: Weights, corpus: Corpus) -> float:
    stored = rounded(weights, jnp.ones(()))
    state, costs = jnp.zeros((SEQUENCES, UNITS)), []
    for _, text in zip(range(20), batches(corpus, 2), strict=False):
        cost, state = jax.jit(bits_per_byte)(stored, state, text)
        costs.append(float(cost))
    return sum(costs) / len(costs)


def train(folder: Path, destination: Path) -> None:
    weights = initial_weights(0)
    rate = optax.warmup_cosine_decay_schedule(0, 0.005, 100, STEPS, 0.00003)
    decayed = {name: name in MATRICES for name in weights}
    optimiser = optax.chain(
        optax.clip_by_global_norm(1.0), optax.adamw(rate, b2=0.99, weight_decay=0.04, mask=decayed)
    )

    @jax.jit
    def step(
        weights: Weights, moments: optax.OptState, state: Array, text: Array, rounding: Array
    ) -> tuple[Weights, optax.OptState, Array]:
        gradients, state = jax.grad(
            lambda exact: bits_per_byte(rounded(exact, rounding), state, text), has_aux=True
        )(weights)
        updates, moments = optimiser.update(gradients, moments, weights)
        return optax.apply_updates(weights, updates), moments, state

    held_out = Corpus(folder, held_out=True)
    moments = optimiser.init(weights)
    state = jnp.zeros((SEQUENCES, UNITS))
    started = time.monotonic()
    texts = batches(Corpus(folder, held_out=False), 1)
    for number in range(1, STEPS + 1):
        # A guide starts from an empty state, so the network must have met one.
        if number % 2 == 0:
            state = state.at[number // 2 % SEQUENCES].set(0)
        rounding = jnp.asarray(float(number > ROUNDING_FROM * STEPS))
        weights, moments, state = step(weights, moments, state, next(texts), rounding)
        if number % 500 == 0 or number == 100:
            cost, minutes = held_out_cost(weights, held_out), (time.monotonic() - started) / 60
            print(f"step {number}: {cost:.3f} bits a byte, {minutes:.1f} min", flush=True)
            np.savez(destination, allow_pickle=False, **weights)


if __name__ == "__main__":
    train(Path(sys.argv[1]), Path(sys.argv[2]))
