"""One GRU layer over bytes, which predicts the next byte a bit at a time."""

import jax
import jax.numpy as jnp
from jax import Array

EMBEDDING = 48
UNITS = 320
LARGEST_WEIGHT = 15
# Each row of these is one output, and has a scale of its own.
MATRICES = ("embedding", "input", "recurrent", "output")

Weights = dict[str, Array]


def initial_weights(seed: int) -> Weights:
    keys = jax.random.split(jax.random.key(seed), 4)
    return {
        "embedding": jax.random.normal(keys[0], (256, EMBEDDING)) * 0.5,
        "input": jax.random.normal(keys[1], (3 * UNITS, EMBEDDING)) * EMBEDDING**-0.5,
        "recurrent": jax.random.normal(keys[2], (3 * UNITS, UNITS)) * 0.5 * UNITS**-0.5,
        "output": jax.random.normal(keys[3], (256, UNITS)) * 0.02,
        "input_bias": jnp.zeros(3 * UNITS),
        "output_bias": jnp.zeros(256),
    }


def row_scales(matrix: Array) -> Array:
    return jnp.maximum(jnp.abs(matrix).max(axis=1, keepdims=True), 1e-3) / LARGEST_WEIGHT


def rounded(weights: Weights, share: Array) -> Weights:
    """Moves weights to their stored values, while gradients still reach the exact ones."""
    result = dict(weights)
    for name in MATRICES:
        exact = weights[name]
        scales = row_scales(exact)
        error = jnp.round(exact / scales) * scales - exact
        result[name] = exact + share * jax.lax.stop_gradient(error)
    return result


def next_state(recurrent: Array, state: Array, fed: Array) -> tuple[Array, Array]:
    recalled = state @ recurrent
    gates = jax.nn.sigmoid(fed[:, : 2 * UNITS] + recalled[:, : 2 * UNITS])
    reset, keep = gates[:, :UNITS], gates[:, UNITS:]
    candidate = jnp.tanh(fed[:, 2 * UNITS :] + reset * recalled[:, 2 * UNITS :])
    state = candidate + keep * (state - candidate)
    return state, state


def bits_per_byte(weights: Weights, state: Array, text: Array) -> tuple[Array, Array]:
    """`text` is time by sequence. Its first row is only context."""
    table = weights["embedding"] @ weights["input"].T + weights["input_bias"]
    recurrent = weights["recurrent"].T
    state, states = jax.lax.scan(lambda s, x: next_state(recurrent, s, x), state, table[text[:-1]])
    logits = states @ weights["output"].T + weights["output_bias"]
    # A bit is predicted by the row numbered 1 followed by the byte's earlier bits.
    marked = text[1:, :, None] + 256
    rows = marked >> jnp.arange(8, 0, -1)
    signs = 1 - 2 * ((marked >> jnp.arange(7, -1, -1)) & 1)
    surprise = jax.nn.softplus(signs * jnp.take_along_axis(logits, rows, axis=2))
    return surprise.sum(axis=2).mean() / jnp.log(2), state
