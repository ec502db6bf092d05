"""The workloads in vectorised NumPy and SciPy: whole batches at once, and partition instead of sort."""

import numpy as np
from scipy import special

from harness import EXCESS, SECOND_MOMENT, Floats, length, main, t_shortfall

rng = np.random.default_rng(1)


def fit_t(x: Floats, df: Floats, location: Floats, scale: Floats, max_df: float) -> tuple[Floats, Floats, Floats]:
    """Fisher scoring in location, log scale and log df, on the rows that have not converged."""
    active = np.arange(len(x))
    for _ in range(100):
        v = df[active]
        z = (x[active] - location[active, None]) / scale[active, None]
        denominator = v[:, None] + z * z
        ratio = z / denominator
        weighted = (v + 1) * np.einsum("ij,ij->i", ratio, z) / x.shape[1]
        logs = np.log(denominator).mean(axis=1) - np.log(v)
        score_df = v / 2 * (special.digamma((v + 1) / 2) - special.digamma(v / 2) + (weighted - 1) / v - logs)
        a, b = 2 * v / (v + 3), -2 * v / ((v + 1) * (v + 3))
        c = v * v * (special.zeta(2, v / 2) - special.zeta(2, (v + 1) / 2)) / 4 - v * (v + 5) / (2 * (v + 1) * (v + 3))
        df[active] = np.clip(v * np.exp(np.clip((a * score_df - b * (weighted - 1)) / (a * c - b * b), -1, 1)), 1, max_df)
        step_df = np.log(df[active] / v)
        step_scale = (weighted - 1 - b * step_df) / a
        step_location = (v + 3) * ratio.mean(axis=1)
        location[active] += scale[active] * step_location
        scale[active] *= np.exp(step_scale)
        active = active[np.abs(step_df) + np.abs(step_scale) + np.abs(step_location) > 1e-5]
        if len(active) == 0:
            break
    return df, location, scale


def fit_from_scratch(x: Floats, max_df: float) -> tuple[Floats, Floats, Floats]:
    low, median, high = np.quantile(x, [0.25, 0.5, 0.75], axis=1)
    return fit_t(x, np.full(len(x), 5.0), median, (high - low) / 1.45, max_df)


def accuracy() -> Floats:
    worst = np.sort(np.partition(rng.standard_t(3.5, (1000, 500)), 474, axis=1)[:, 474:], axis=1)
    worst[:, -5:].mean(axis=1)
    excess = worst[:, 1:] - worst[:, :1]
    square = excess * excess
    second = square.mean(axis=1)
    skew = (square * excess).mean(axis=1) / second**1.5
    factor = 0.8611 + 0.5191 * np.exp(-0.9747 * skew) + 0.6099 / skew - 0.9413 / skew**2
    return worst[:, 0] + np.sqrt(second / SECOND_MOMENT) * EXCESS * factor


def bootstrap() -> Floats:
    x = rng.standard_t(4, 2000)
    resamples = x[rng.integers(0, 2000, (1000, 2000))]
    resamples.partition(19, axis=1)
    return length(resamples[:, :20].mean(axis=1))


def refit() -> Floats:
    df, location, scale = fit_from_scratch(rng.standard_t(4, (1, 1000)), 1000)
    resamples = location + scale * rng.standard_t(df[0], (500, 1000))
    return length(t_shortfall(*fit_t(resamples, df.repeat(500), location.repeat(500), scale.repeat(500), 1000)))


def goodness_of_fit() -> Floats:
    x = np.sort(rng.standard_t(6, (1000, 100)), axis=1)
    df, location, scale = fit_from_scratch(x, 90)
    f = special.stdtr(df[:, None], (x - location[:, None]) / scale[:, None])
    rank = np.arange(1, 101)
    distance = np.abs((rank - 0.375) / 100.25 - f)
    (distance / np.sqrt(f * (1 - f))).max(axis=1)
    ((2 * rank - 1) * np.log(f * (1 - f[:, ::-1]))).mean(axis=1)
    return distance.max(axis=1)


main({"accuracy": accuracy, "bootstrap": bootstrap, "refit": refit, "goodness-of-fit": goodness_of_fit})
