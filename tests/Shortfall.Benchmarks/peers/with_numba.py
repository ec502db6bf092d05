"""The workloads as loops compiled by Numba, with fast math, and the worst values kept in a small buffer instead of sorted."""

import math

import numpy as np
from numba import njit

from harness import EXCESS, SECOND_MOMENT, Floats, length, main, t_shortfall

compiled = njit(fastmath=True, error_model="numpy")


@compiled
def keep(largest: Floats, value: float) -> None:
    """Inserts a value that exceeds the last of a descending buffer."""
    i = len(largest) - 1
    while i > 0 and largest[i - 1] < value:
        largest[i] = largest[i - 1]
        i -= 1
    largest[i] = value


@compiled
def digammas(x: float) -> tuple[float, float]:
    """Digamma and trigamma."""
    first = second = 0.0
    while x < 10:
        first, second, x = first - 1 / x, second + 1 / (x * x), x + 1
    r = 1 / (x * x)
    return (
        first + math.log(x) - 0.5 / x - r * (1 / 12 - r * (1 / 120 - r / 252)),
        second + 1 / x + r / 2 + r / x * (1 / 6 - r * (1 / 30 - r / 42)),
    )


@compiled
def fit_t(x: Floats, v: float, location: float, scale: float, max_df: float) -> tuple[float, float, float]:
    """Fisher scoring in location, log scale and log df."""
    for _ in range(100):
        ratios = squares = logs = 0.0
        for value in x:
            z = (value - location) / scale
            denominator = v + z * z
            ratios += z / denominator
            squares += z * z / denominator
            logs += math.log(denominator)
        score_scale = (v + 1) * squares / len(x) - 1
        (high, high_slope), (low, low_slope) = digammas((v + 1) / 2), digammas(v / 2)
        score_df = v / 2 * (high - low + score_scale / v - logs / len(x) + math.log(v))
        a, b = 2 * v / (v + 3), -2 * v / ((v + 1) * (v + 3))
        c = v * v * (low_slope - high_slope) / 4 - v * (v + 5) / (2 * (v + 1) * (v + 3))
        df = min(max_df, max(1.0, v * math.exp(min(1.0, max(-1.0, (a * score_df - b * score_scale) / (a * c - b * b))))))
        step_df = math.log(df / v)
        step_scale = (score_scale - b * step_df) / a
        step_location = (v + 3) * ratios / len(x)
        v, location, scale = df, location + scale * step_location, scale * math.exp(step_scale)
        if abs(step_df) + abs(step_scale) + abs(step_location) <= 1e-5:
            break
    return v, location, scale


@compiled
def fit_sorted(x: Floats, max_df: float) -> tuple[float, float, float]:
    n = len(x)
    return fit_t(x, 5.0, x[n // 2], (x[3 * n // 4] - x[n // 4]) / 1.45, max_df)


@compiled
def beta_fraction(a: float, b: float, x: float) -> float:
    """The incomplete beta function's continued fraction, by Lentz's method."""
    c, d = 1.0, 1 / (1 - (a + b) * x / (a + 1))
    value = d
    for m in range(1, 200):
        for term in (m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m)), -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1))):
            c, d = 1 + term / c, 1 / (1 + term * d)
            value *= c * d
        if abs(c * d - 1) < 1e-10:
            break
    return value


@compiled
def t_cdf(z: float, df: float, log_beta: float) -> float:
    a, x = df / 2, df / (df + z * z)
    front = math.exp(a * math.log(x) - log_beta) * math.sqrt(1 - x)
    tails = front * beta_fraction(a, 0.5, x) / a if x < (a + 1) / (a + 2.5) else 1 - 2 * front * beta_fraction(0.5, a, 1 - x)
    return tails / 2 if z < 0 else 1 - tails / 2


@compiled
def accuracy() -> Floats:
    estimates, worst = np.empty((2, 1000)), np.empty(26)
    for replication in range(1000):
        worst[:] = -1e300
        for _ in range(500):
            value = np.random.standard_t(3.5)
            if value > worst[25]:
                keep(worst, value)
        second = third = 0.0
        for value in worst[:25]:
            excess = value - worst[25]
            second += excess * excess / 25
            third += excess * excess * excess / 25
        skew = third / second**1.5
        factor = 0.8611 + 0.5191 * math.exp(-0.9747 * skew) + 0.6099 / skew - 0.9413 / skew**2
        estimates[0, replication] = worst[:5].mean()
        estimates[1, replication] = worst[25] + math.sqrt(second / SECOND_MOMENT) * EXCESS * factor
    return estimates


@compiled
def resample() -> Floats:
    losses, worst, estimates = -np.random.standard_t(4.0, 2000), np.empty(20), np.empty(1000)
    for b in range(1000):
        worst[:] = -1e300
        for _ in range(2000):
            value = losses[int(np.random.random() * 2000)]
            if value > worst[19]:
                keep(worst, value)
        estimates[b] = worst.mean()
    return estimates


@compiled
def refits() -> Floats:
    df, location, scale = fit_sorted(np.sort(np.random.standard_t(4.0, 1000)), 1000.0)
    fits = np.empty((3, 500))
    for b in range(500):
        fits[:, b] = fit_t(location + scale * np.random.standard_t(df, 1000), df, location, scale, 1000.0)
    return fits


@compiled
def goodness_of_fit() -> Floats:
    statistics = np.zeros((3, 1000))
    for r in range(1000):
        x = np.sort(np.random.standard_t(6.0, 100))
        df, location, scale = fit_sorted(x, 90.0)
        log_beta = math.lgamma(df / 2) + math.lgamma(0.5) - math.lgamma(df / 2 + 0.5)
        for i in range(100):
            f = t_cdf((x[i] - location) / scale, df, log_beta)
            distance = abs((i + 0.625) / 100.25 - f)
            statistics[0, r] = max(statistics[0, r], distance)
            statistics[1, r] = max(statistics[1, r], distance / math.sqrt(f * (1 - f)))
            statistics[2, r] -= 1 + ((2 * i + 1) * math.log(f) + (199 - 2 * i) * math.log(1 - f)) / 100
    return statistics


compiled(lambda: np.random.seed(2))()
main({
    "accuracy": lambda: accuracy()[1],
    "bootstrap": lambda: length(resample()),
    "refit": lambda: length(t_shortfall(*refits())),
    "goodness-of-fit": lambda: goodness_of_fit()[0],
})
