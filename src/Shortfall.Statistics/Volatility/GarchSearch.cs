using static Shortfall.Statistics.Volatility.GarchPoint;

namespace Shortfall.Statistics.Volatility;

/// <summary>
/// Finds the parameters with the highest likelihood. That can have several peaks, so the search climbs from several
/// starts. The starts are fixed, so the answer depends on the series alone.
/// </summary>
/// <remarks>
/// A place is a point in the <see cref="SearchCoordinates"/>.
/// The first start has beta 0.9. Its peak is kept if it is away from the bounds, 1 − beta is known to within 28%, and
/// no day holds over 8% of the sum of squares. Otherwise the search also starts at 0.985 and at 0.4. Of 3,000 samples
/// of each kind, 24 further starts found a peak that was higher by 0.001 (by 1) in log-likelihood in:
/// <list type="bullet">
/// <item>1 (0) samples of 1,000 days of GARCH with alpha 0.08, beta 0.9 and t(5) innovations;</item>
/// <item>56 (1) samples of 250 such days;</item>
/// <item>741 (13) samples of 1,000 independent normal values, where beta means nothing.</item>
/// </list>
/// </remarks>
internal sealed class GarchSearch(SegmentedSeries series, GarchLikelihood likelihood, FilterSettings settings)
{
    public const double LeastDf = 2.05;

    private const double LeastOmega = 1e-12;
    private const double Huge = 1e4;
    private const int MostSteps = 200;

    // Once a Newton step promises less log-likelihood than this, it is the last: it leaves about the square of that.
    private const double LastGain = 1e-6;

    // A climb that comes within this much log-likelihood of a known peak, by that peak's parabola, would end there.
    private const double SamePeak = 1;

    private readonly BoundedNewton newton = new(
        lowest: Of(
            mean: settings.HasMean ? -10 : 0,
            LeastOmega,
            gain: 0,
            loss: 0,
            beta: SearchCoordinates.OfBeta(1),
            inverseDf: settings.IsStudentT ? 0.001 : 0
        ),
        highest: Of(
            mean: settings.HasMean ? 10 : 0,
            omega: Huge,
            gain: Huge,
            loss: settings.IsAsymmetric ? Huge : 0,
            beta: SearchCoordinates.OfBeta(0),
            inverseDf: settings.IsStudentT ? 1 / LeastDf : 0
        )
    );

    private Position best;

    private bool HasPeak => double.IsFinite(best.Cost);

    /// <summary>False if no climb converged.</summary>
    public bool TryFind(out GarchPoint point)
    {
        best = new Position { Cost = double.PositiveInfinity };
        ClimbFrom(beta: 0.9, shockShare: 0.75);
        if (!HasPeak || MayHaveRival())
        {
            ClimbFrom(beta: 0.985, shockShare: 0.7);
            ClimbFrom(beta: 0.4, shockShare: 0.3);
        }

        point = SearchCoordinates.ToParameters(best.Place);
        return HasPeak;
    }

    /// <summary>
    /// Peaks differ in beta. A second one arises where the data say little about beta, or where one day dominates them.
    /// </summary>
    private bool MayHaveRival()
    {
        const double LargestRelativeError = 0.28;
        const double LargestShareOfOneDay = 0.08;
        var isOnBound = best.Place[Omega] <= LeastOmega || best.Place[Gain] + best.Place[Loss] == 0;
        if (isOnBound || series.LargestShareOfSquares() > LargestShareOfOneDay)
            return true;

        // The Newton step against a unit gradient is a column of the covariance matrix. This is the variance of
        // log(1 − beta), or 0 if beta is on a bound.
        var unit = default(GarchPoint);
        unit[Beta] = -1;
        var variance = newton.Step(best.Place, unit, best.Hessian)[Beta];
        return variance is not (> 0 and < LargestRelativeError * LargestRelativeError);
    }

    /// <param name="shockShare">The share of the variance that comes from shocks, and not from omega.</param>
    private void ClimbFrom(double beta, double shockShare)
    {
        var here = default(Position);
        here.Place = Of(
            mean: 0,
            omega: 1 - shockShare,
            gain: shockShare,
            loss: settings.IsAsymmetric ? shockShare : 0,
            SearchCoordinates.OfBeta(beta),
            inverseDf: settings.IsStudentT ? 0.15 : 0
        );
        var point = SearchCoordinates.ToParameters(here.Place);
        here.Cost = likelihood.Cost(point);
        for (var steps = 0; steps < MostSteps; steps++)
        {
            likelihood.Differentiate(point);
            here.Gradient = likelihood.Gradient;
            here.Hessian = likelihood.Hessian;
            SearchCoordinates.Convert(point, ref here.Gradient, ref here.Hessian);
            var step = newton.Step(here.Place, here.Gradient, here.Hessian);
            var target = newton.Move(here.Place, step, newton.Room(here.Place, step));
            var gain = 0.0;
            for (var i = 0; i < Size; i++)
                gain -= here.Gradient[i] * step[i] / 2;

            if (gain < LastGain)
            {
                if (here.Cost < best.Cost - 2 * LastGain)
                    best = here with { Place = target };
                return;
            }

            if (here.Cost > best.Cost && IsNearBest(target))
                return;
            if (!TryAdvance(ref here, step, gain, out point))
                return;
        }
    }

    /// <summary>Shortens a step until it lowers the cost by a part of what it promised.</summary>
    private bool TryAdvance(ref Position here, in GarchPoint step, double gain, out GarchPoint point)
    {
        var roundingError = 1e-13 * Math.Abs(here.Cost);
        var share = newton.Room(here.Place, step);
        for (var tries = 0; tries < 40; tries++)
        {
            var place = newton.Move(here.Place, step, share);
            point = SearchCoordinates.ToParameters(place);
            var cost = likelihood.Cost(point);
            if (cost <= here.Cost - 0.01 * share * gain + roundingError)
            {
                here.Place = place;
                here.Cost = cost;
                return true;
            }

            share *= 0.4;
        }

        point = default;
        return false;
    }

    private bool IsNearBest(in GarchPoint place)
    {
        var curved = 0.0;
        var straight = 0.0;
        for (var i = 0; i < Size; i++)
        {
            // The gradient is 0 at a peak, except in a parameter that a bound holds back.
            var distance = place[i] - best.Place[i];
            straight += Math.Abs(best.Gradient[i] * distance);
            curved += best.Hessian[i][i] * distance * distance / 2;
            for (var j = 0; j < i; j++)
                curved += best.Hessian[i][j] * distance * (place[j] - best.Place[j]);
        }

        return Math.Abs(curved) + straight < SamePeak;
    }

    /// <summary>A place, with the cost and its derivatives there.</summary>
    private struct Position
    {
        public GarchPoint Place;
        public double Cost;
        public GarchPoint Gradient;
        public GarchMatrix Hessian;
    }
}
