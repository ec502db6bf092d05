using Shortfall.Data.Tables;

namespace Shortfall.Data.Series;

/// <summary>
/// Looks for values that are probably not what they seem: a vendor's codes, mistakes, splits and totals. It only warns,
/// since a real crash is the very thing that ES is about.
/// </summary>
internal sealed class ValueChecks
{
    private const int FewestForSpread = 12;
    private const int ValuesSampled = 2000;
    private const int ExtremesExamined = 30;
    private const int ValuesListed = 3;

    // An outlier is so many spreads from the median, and so many times as far out as the next value. October 1987 is
    // some 20 spreads out, but only twice as far as the next. The tails of losses are heavier still.
    private const double LeastSpreads = 10;
    private const double GapOfReturns = 4;
    private const double GapOfLosses = 10;

    // What statistical programs and data vendors write for a missing value.
    private static readonly double[] UsualCodes = [-99.99, -999, -999.9, -999.99, -9999, -99999];

    // These could well be values, so they count only if nothing else comes near them.
    private static readonly double[] PossibleCodes =
    [
        -44,
        -55,
        -66,
        -77,
        -88,
        -99,
        -99.9,
        99.99,
        999,
        9999,
        99999,
        999999,
    ];

    private readonly RawSeries raw;
    private readonly DataSeries series;
    private readonly Reading reading;
    private readonly double[] values;
    private readonly double median;

    // Three quarters of the values lie within this distance of the median.
    private readonly double spread;

    public ValueChecks(RawSeries raw, DataSeries series, Reading reading)
    {
        this.raw = raw;
        this.series = series;
        this.reading = reading;
        values = series.Values;
        var stride = 1 + (values.Length / ValuesSampled);
        var sample = Enumerable.Range(0, values.Length / stride).Select(i => values[i * stride]).Order().ToArray();
        median = sample[sample.Length / 2];
        spread = sample.Select(Distance).Order().ElementAt(3 * sample.Length / 4);
    }

    public IEnumerable<string> Warnings()
    {
        string?[] warnings = series.Prices is { } prices
            ? [Splits.Warning(raw, prices, values, spread) ?? Outliers()]
            : [Codes() ?? Outliers() ?? BeyondTotalLoss(), Total()];
        return warnings.OfType<string>();
    }

    private double Distance(double value) => Math.Abs(value - median);

    private string? Codes()
    {
        var least = values.Min();
        var greatest = values.Max();
        if (!UsualCodes.Contains(least) && !PossibleCodes.Contains(least) && !PossibleCodes.Contains(greatest))
            return null;
        var furthestOther = values
            .Where(value => !UsualCodes.Contains(value) && !PossibleCodes.Contains(value))
            .Select(Distance)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Max();
        var codes = Find(value =>
            (value == least && UsualCodes.Contains(value)) || (value != 0 && Distance(value) > 2 * furthestOther)
        );
        return codes.Length == 0
            ? null
            : $"In {raw.Quoted}, what looks like a code for a missing value was read as a number: {List(codes)}. "
                + $"To skip it, give {MissingOptions(codes)}.";
    }

    private string? Outliers()
    {
        if (values.Length < FewestForSpread || spread == 0)
            return null;
        var gap = series.Kind == DataKind.Losses ? GapOfLosses : GapOfReturns;
        var distances = GreatestDistances();
        var threshold = double.PositiveInfinity;
        for (var i = 0; i + 1 < distances.Length && distances[i] > LeastSpreads * spread; i++)
        {
            if (distances[i] > gap * distances[i + 1])
                threshold = distances[i];
        }

        if (double.IsInfinity(threshold))
            return null;
        var outliers = Find(value => Distance(value) >= threshold);
        if (series.Prices is not null)
            return $"A return of {raw.Quoted} lies far outside the spread of the others: {List(outliers)}. Check the prices.";
        return $"A value of {raw.Quoted} lies far outside the spread of the others: {List(outliers)}. It was used. "
            + $"If it stands for a missing value, give {MissingOptions(outliers)}.";
    }

    // Each once, since a code may fill hundreds of rows; the greatest first.
    private double[] GreatestDistances()
    {
        var greatest = new SortedSet<double>();
        var floor = 0.0;
        foreach (var value in values)
        {
            if (Distance(value) > floor && greatest.Add(Distance(value)) && greatest.Count > ExtremesExamined)
            {
                floor = greatest.Min;
                greatest.Remove(floor);
            }
        }

        return [.. greatest.Reverse()];
    }

    // Returns may be fractions, percentages or money. Only their usual size tells where -100% lies.
    private string? BeyondTotalLoss()
    {
        const double WidestSpreadOfFractions = 0.12;
        if (series.Kind != DataKind.Returns)
            return null;
        var hasSpread = values.Length >= FewestForSpread && spread > 0;
        var areFractions = raw.Numbers.HasPercentSigns || (hasSpread && spread < WidestSpreadOfFractions);
        var arePercentages =
            hasSpread && spread < 100 * WidestSpreadOfFractions && ColumnWords.NamesRelativeChange(raw.Column.Heading);
        if (!areFractions && !arePercentages)
            return null;
        var beyond = Find(value => value < (areFractions ? -1 : -100));
        return beyond.Length == 0
            ? null
            : $"A return of {raw.Quoted} is below -100%: {List(beyond)}. It was used. "
                + $"Check its unit; if it stands for a missing value, give {MissingOptions(beyond)}.";
    }

    // Without dates or a label, only its value gives away a spreadsheet's SUM or AVERAGE.
    private string? Total()
    {
        if (series.ValueDates is not null || values.Length < 6 || values[^1] == values[^2])
            return null;
        bool IsLast(double total) => Math.Abs(values[^1] - total) < 1e-6 * Math.Abs(values[^1]);
        var sum = values.Sum() - values[^1];
        return IsLast(sum) || IsLast(sum / (values.Length - 1))
            ? $"Line {series.Lines[^1]} of {raw.Quoted} is the sum or the mean of the rest. If it is a total, remove it."
            : null;
    }

    private int[] Find(Func<double, bool> isOdd)
    {
        var positions = new List<int>();
        for (var i = 0; i < values.Length; i++)
        {
            if (isOdd(values[i]))
                positions.Add(i);
        }

        return [.. positions];
    }

    private string List(int[] positions)
    {
        var listed = positions.Take(ValuesListed).Select(i => $"{values[i]:G7} at line {series.Lines[i]}");
        return English.List(
            positions.Length > ValuesListed ? listed.Append($"{positions.Length - ValuesListed} more") : listed
        );
    }

    private string MissingOptions(int[] positions)
    {
        var codes = positions.Select(i => $"{values[i]}").Distinct().Take(2 * ValuesListed);
        return reading.Options.InSpec
            ? reading.Give("missing", $"\"{string.Join(',', codes)}\"")
            : string.Join(' ', codes.Select(code => reading.Give("missing", code)));
    }
}
