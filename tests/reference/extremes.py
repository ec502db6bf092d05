"""Writes extremes.csv: exact values at parameters where numerical methods tend to fail. Needs mpmath, SciPy and two minutes.

Each law is a function (x, sign) -> (P(tail beyond x), density, E[X; tail beyond x]), with sign 1 for the upper tail.
Where it can, it takes another route than Shortfall: series for the stable, the density's own integral for the skew-t.
"""
import csv
import functools
import itertools
import math
import pathlib

import mpmath as mp
from scipy import integrate, special

mp.mp.dps = 30


def quad(function, start, end, points):
    return integrate.quad(function, start, end, points=points, epsabs=0, epsrel=1e-13, limit=500)[0]


def student_t(df):
    def law(x, sign):
        density = mp.gammaprod([(df + 1) / 2], [df / 2]) / mp.sqrt(df * mp.pi) * (1 + x * x / df) ** (-(df + 1) / 2)
        if df < 100:
            tail = mp.betainc(df / 2, 0.5, 0, df / (df + x * x), regularized=True) / 2
        else:
            tail = density * mp.quad(lambda y: ((df + y * y) / (df + x * x)) ** (-(df + 1) / 2), [abs(x) + d for d in (0, 1, 4, 40)])
        return tail if sign * x > 0 else 1 - tail, density, sign * density * (df + x * x) / (df - 1) if df > 1 else None
    return law


def noncentral_t(df, delta):
    """Given Z, the event is one about the chi-squared variable."""
    def law(x, sign):
        side, a = (1 if x > 0 else -1), float(df) / 2
        share = special.gammainc if side == sign else special.gammaincc
        t, shift = abs(float(x)), side * float(delta)
        centre = max(shift, 0)
        points = [centre + d for d in range(-39, 40, 3)] + [t * (1 + d / math.sqrt(a + 1)) for d in (-8, -2, 0, 2, 8)]

        def over(term):
            inner = [p for p in points if 0 < p < centre + 40]
            return quad(lambda w: math.exp(-(w - shift) ** 2 / 2) * term(w, a * (w / t) ** 2), 0, centre + 40, inner) / mp.sqrt(2 * mp.pi)
        across = side != sign
        tail = over(lambda w, u: share(a, u)) + across * mp.ncdf(-shift)
        density = over(lambda w, u: float(mp.exp(a * mp.log(u) - u - mp.loggamma(a)))) * 2 / t
        if df <= 1:
            return tail, density, None
        mean = over(lambda w, u: w * share(a - 0.5, u)) + across * (shift * mp.ncdf(-shift) - mp.npdf(shift))
        return tail, density, side * mean * mp.sqrt(a) * mp.gammaprod([a - 0.5], [a])
    return law


def skew_t(df, skew):
    def law(x, sign):
        nu, alpha, start = float(df), sign * float(skew), sign * float(x)
        peak = float(student_t(df)(mp.mpf(0), 1)[1])

        def weighted(y, order):
            skewing = special.stdtr(nu + 1, alpha * y * math.sqrt((nu + 1) / (nu + y * y)))
            return 2 * peak * skewing * y ** order * math.exp(-(nu + 1) / 2 * math.log1p(y * y / nu))

        def moment(order):
            far = 1e40  # From here on the integrand is a pure power.
            near = quad(lambda u: weighted(math.sinh(u), order) * math.cosh(u), math.asinh(start), math.asinh(far),
                        [p for p in (-0.1, 0, 0.1, 0.5, 1, 2, 3, 5, 10, 30) if p > math.asinh(start)])
            return mp.mpf(near + weighted(far, order) * far / (nu - order))
        return moment(0), mp.mpf(weighted(start, 0)), sign * moment(1) if df > 1 else None
    return law


def stable(alpha, beta):
    """Bergström's and Feller's series for x > 0, integrated term by term; x < 0 is the mirror image."""
    @functools.cache
    def coefficient(k, skew, inverse):
        c = 1 - 1j * skew * mp.tan(mp.pi * alpha / 2)
        if inverse:
            return (-c) ** k * mp.gamma(alpha * k + 1) / mp.factorial(k) * mp.expjpi(-(alpha * k + 1) / 2) / mp.pi
        return (-1j) ** (k % 4) * mp.gamma((k + 1) / alpha) / mp.factorial(k) * c ** (-(k + 1) / alpha) / (mp.pi * alpha)

    def series(x, skew, inverse):
        sums, last = [0, 0, 0], mp.inf
        for k in itertools.count(int(inverse)):
            power = -alpha * k - 1 if inverse else k
            term = coefficient(k, skew, inverse) * x ** power
            if inverse and (alpha > 1 and (abs(term) > last or skew == -1) or 0.9 < alpha < 1 and x < 1):
                return None
            sums = [s + t for s, t in zip(sums, (-term.real * x / (power + 1), term.real, -term.real * x * x / (power + 2)))]
            if (last := abs(term)) < 1e-20 * abs(sums[1]):
                assert abs(sums[1]) > 1e-60
                return sums

    def law(x, sign):
        side = 1 if x > 0 else -1
        with mp.workdps(150):
            if not (sums := series(abs(x), side * beta, True)):
                c = 1 - 1j * side * beta * mp.tan(mp.pi * alpha / 2)
                at_zero = 0.5 - mp.arg(c) / (mp.pi * alpha), 0, mp.gamma(1 - 1 / alpha) * (c ** (1 / alpha)).real / mp.pi
                sums = [a + b for a, b in zip(at_zero, series(abs(x), side * beta, False))]
            return sums[0] if side == sign else 1 - sums[0], sums[1], sign * sums[2] if alpha > 1 else None
    return law


def gamma(shape):
    def law(x, sign):
        limits = (x, mp.inf) if sign > 0 else (0, x)
        density = mp.exp((shape - 1) * mp.log(x) - x - mp.loggamma(shape))
        return mp.gammainc(shape, *limits, regularized=True), density, shape * mp.gammainc(shape + 1, *limits, regularized=True)
    return law


def by_quantile(quantile, density):
    """For a closed-form quantile of the cumulative hazard h = -log(1 - F): the tail mean is its integral."""
    def row(p, sign):
        h = -mp.log(p) if sign > 0 else -mp.log1p(-p)
        limits = [h + d for d in (0, 1, 10, 100, 1e3, 1e4, 1e5)] if sign > 0 else [0, h]
        x = quantile(h)
        return x, mp.quad(lambda u: quantile(u) * mp.exp(-u) / abs(x), limits) * abs(x) / p, density(x)
    return row


def gpd(shape):
    row = by_quantile(lambda h: mp.expm1(shape * h) / shape, lambda x: (1 + shape * x) ** (-1 - 1 / shape))
    return lambda p, sign: (row(p, sign)[0], None, row(p, sign)[2]) if sign > 0 and shape >= 1 else row(p, sign)


def weibull(shape):
    return by_quantile(lambda h: h ** (1 / shape), lambda x: shape * x ** (shape - 1) * mp.exp(-x ** shape))


def t_plus_normal(df):
    """Given the normal summand z, everything is the t's."""
    t = student_t(df)

    def law(x, sign):
        nodes = [(z, mp.npdf(z) / 8, t(x - z, sign)) for z in mp.linspace(-10, 10, 161)]
        terms = [(w * tail, w * density, w * (mean + z * tail)) for z, w, (tail, density, mean) in nodes]
        return [mp.fsum(column) for column in zip(*terms)]
    return law


def solved(law, start=0, warp=mp.sinh, slope=mp.cosh):
    """Newton's method on the log of the tail probability, in w with x = warp(w)."""
    def row(p, sign):
        w = previous = mp.mpf(start) + sign * mp.mpf(0.01)
        for _ in range(100):
            tail, density, mean = law(warp(w), sign)
            if tail * density == 0:
                w = (w + previous) / 2
                continue
            previous = w
            if abs(mp.log(tail / p)) < 1e-12:
                x = warp(w) + sign * (tail - p) / density
                return x, mean and (mean - x * (tail - p)) / p, law(x, sign)[1]
            w += max(-reach(w), min(reach(w), sign * mp.log(tail / p) * tail / (density * slope(w))))
        raise ArithmeticError("no convergence")

    def reach(w):
        return max(0.5, abs(w - start) / 2)
    return row


def cases():
    n = mp.mpf
    for df in "0.2", "1", "1.001", "2.01", "21.9", "22.1", "5000", "1000000000":
        yield f"student-t(df={df})", solved(student_t(n(df)))
    for df, delta in ("0.5", "1"), ("1.01", "2"), ("3", "-3"), ("4", "24"), ("10", "-40"), ("2.5", "300"), ("5000", "5"), ("3000", "-60"):
        centre = n(delta)
        yield f"noncentral-t(df={df},noncentrality={delta})", solved(noncentral_t(n(df), centre), 0, lambda w, c=centre: c + mp.sinh(w))
    for df, skew in ("0.7", "1"), ("1.02", "-2"), ("4", "3"), ("6", "50"), ("3000", "-0.5"):
        yield f"skew-t(df={df},skew={skew})", solved(skew_t(n(df), n(skew)))
    for alpha, beta in [("1.999", "0"), ("1.99999", "0.5"), ("1.9", "-1"), ("1.5", "1"), ("1.1", "1"), ("1.01", "0"), ("1.02", "0.3"),
                        ("0.99", "0"), ("0.6", "-0.5")]:
        centre = n(beta) * mp.tan(mp.pi * n(alpha) / 2)
        spec = f"stable(alpha={alpha},beta={beta})".replace(",beta=0)", ")")
        yield spec, solved(stable(n(alpha), n(beta)), 0.5 * (n(alpha) < 1), lambda w, c=centre: c + mp.sinh(w))
    for shape in "0.05", "1", "12.5", "4000":
        yield f"gamma(shape={shape})", solved(gamma(n(shape)), mp.log(n(shape)), mp.exp, mp.exp)
    for shape in "-0.9", "1e-9", "0.99", "1", "3":
        yield f"gpd(shape={shape})", gpd(n(shape))
    for shape in "0.1", "50":
        yield f"weibull(shape={shape})", weibull(n(shape))
    for df in "1.05", "4":
        yield f"sum(x=student-t(df={df}),y=normal)", solved(t_plus_normal(n(df)))


with open(pathlib.Path(__file__).with_suffix(".csv"), "w", newline="") as file:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(["distribution", "tail", "level", "var", "es", "density_at_var"])
    for (spec, row), (tail, sign), level in itertools.product(cases(), (("lower", -1), ("upper", 1)), ("0.6", "0.975", "0.999999")):
        writer.writerow([spec, tail, level] + ["" if v is None else mp.nstr(v, 13) for v in row(1 - mp.mpf(level), sign)])
