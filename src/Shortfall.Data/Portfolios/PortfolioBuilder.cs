using Shortfall.Statistics.Portfolios;

namespace Shortfall.Data.Portfolios;

/// <summary>
/// Combines the series of a file into one named "portfolio". Each of its values is the sum of weight times return on a
/// day that all positions have, so the positions are taken to be reset to their weights every day.
/// </summary>
internal sealed class PortfolioBuilder(IReadOnlyList<DataSeries> positions, PortfolioWeights weights, Reading reading)
{
    private const int MostDroppedListed = 8;

    // Hardly any asset usually moves by a fifth in a period, so returns of that size are taken to be in percent. Mixed
    // units differ a hundredfold, which the difference between a calm asset and a wild one can shrink.
    private const double UsualSizeOfPercent = 0.2;
    private const double RatioOfMixedUnits = 20;

    private readonly DataKind kind = positions[0].Kind;

    // The first price has no return.
    private int Lead => kind == DataKind.Prices ? 1 : 0;

    /// <exception cref="InputException">The series cannot be added.</exception>
    public DataSeries Build()
    {
        CheckPositions();
        var alignment = new Alignment(positions);
        var rows = positions.Select((_, position) => alignment.CommonRows(position)).ToArray();
        var available = rows[0].Length - Lead;
        if (available < 1)
            throw NothingInCommon(alignment);

        List<string> warnings = [.. positions.SelectMany(position => position.Warnings).Distinct()];
        var last = reading.Options.Period.Last;
        if (available > last)
            rows = Array.ConvertAll(rows, each => each[^(last.Value + Lead)..]);
        else if (available < last)
            warnings.Add($"There are only {English.Count(available, "value")} in the portfolio, not {last}.");

        var dropped = alignment.Dropped(after: available > last ? rows[0][0] : null);
        if (dropped.Length > 0)
            reading.Notes.Add(DroppedNote(dropped, alignment.IsByDate));
        if (dropped.Length > rows[0].Length)
        {
            warnings.Add(
                "The portfolio drops more rows than it keeps. "
                    + "Check that the positions cover one period, at one spacing."
            );
        }

        if (kind == DataKind.Returns)
            warnings.AddRange(MixedUnitWarnings());

        var portfolio = new Portfolio(
            weights.AreEqual ? [.. positions.Select(_ => 1.0 / positions.Count)] : weights.Amounts,
            [.. alignment.Written.Zip(rows, ValuesIn)]
        );
        var values = portfolio.Values.ToArray();
        if (!Array.TrueForAll(values, double.IsFinite))
            throw reading.Error("the portfolio's values are too large to compute. Give smaller weights.");

        var first = alignment.Written[0];
        var used = rows[0][Lead..];
        return new DataSeries
        {
            Name = "portfolio",
            Kind = kind,
            Reason = positions.All(each => each.Reason is null) ? null : $"each position looks like {kind.Word()}",
            Values = values,
            ValueDates = first.Dates is null ? null : Array.ConvertAll(used, row => first.Dates[row]),
            Lines = Array.ConvertAll(used, row => first.Lines[row]),
            Extras = positions[0].Extras.Keys.ToDictionary(name => name, name => Extra(name, rows)),
            Warnings = warnings,
            RowsSkipped = dropped.Length,
            Holdings = new Holdings(portfolio)
            {
                Names = [.. positions.Select(each => each.Name)],
                Dropped = dropped,
                Start = first.Dates?[rows[0][0]],
            },
        };
    }

    private void CheckPositions()
    {
        if (reading.LeftOut.Count > 0)
        {
            throw new InputException(
                $"{reading.LeftOut[0]} A portfolio cannot leave a position out: correct it, or name the others."
            );
        }

        if (!weights.AreEqual && positions.Count != weights.Names.Count)
        {
            throw reading.Error(
                $"--weights has {English.Count(weights.Names.Count, "name")}, but the series read are "
                    + $"{UserText.Quote([.. positions.Select(each => each.Name)])}. Give one weight for each. "
                    + "In long format, name the tickers, "
                    + $"and choose their column with {reading.Give("column", "NAME")}."
            );
        }

        var other = positions.FirstOrDefault(each => each.Kind != kind);
        if (other is not null)
        {
            throw reading.Error(
                $"{UserText.Quote(positions[0].Name)} holds {kind.Word()} and {UserText.Quote(other.Name)} holds "
                    + $"{other.Kind.Word()}, which cannot be added. If they are of one kind, give "
                    + $"{reading.Give("as", kind.Word(), other.Kind.Word())}."
            );
        }
    }

    private IEnumerable<string> MixedUnitWarnings()
    {
        var sizes = positions.Select(each => (each.Name, Usual: each.Values.Average(Math.Abs))).ToList();
        var largest = sizes.MaxBy(size => size.Usual);
        var smallest = sizes.Where(size => size.Usual > 0).DefaultIfEmpty(largest).MinBy(size => size.Usual);
        var straddles = smallest.Usual < UsualSizeOfPercent && largest.Usual >= UsualSizeOfPercent;
        if (straddles && largest.Usual >= RatioOfMixedUnits * smallest.Usual)
        {
            yield return $"The returns of {UserText.Quote(largest.Name)} are {largest.Usual / smallest.Usual:0} times "
                + $"the size of those of {UserText.Quote(smallest.Name)}. If they are in percent and the others are "
                + "fractions, divide their weight by 100.";
        }
    }

    private double[] ValuesIn(DatedValues written, int[] rows)
    {
        var values = Array.ConvertAll(rows, row => written.Values[row]);
        if (kind != DataKind.Prices)
            return values;
        return [.. values.Zip(values.Skip(1), (before, after) => (after - before) / before)];
    }

    private double[] Extra(string name, int[][] rows)
    {
        double[] Of(int position) =>
            [.. rows[position].Skip(Lead).Select(row => positions[position].Extras[name][row - Lead])];

        var first = Of(0);
        if (Enumerable.Range(1, positions.Count - 1).Any(position => !Of(position).SequenceEqual(first)))
            throw reading.Error($"{UserText.Quote(name)} differs between the positions, so it is not the portfolio's.");
        return first;
    }

    private string DroppedNote(string[] dropped, bool isByDate)
    {
        var count = English.Count(dropped.Length, isByDate ? "date" : "row");
        var which =
            dropped.Length <= MostDroppedListed
                ? English.List(dropped)
                : $"{string.Join(", ", dropped[..(MostDroppedListed - 1)])}, and others up to {dropped[^1]}";
        var shortest = positions.MinBy(each => each.Values.Length)!;
        var effect = kind == DataKind.Prices ? " A return spans any gap that this leaves." : "";
        return $"The portfolio drops {count} that not every position has: {which}. "
            + $"The position with the fewest values is {UserText.Quote(shortest.Name)}.{effect}";
    }

    private InputException NothingInCommon(Alignment alignment)
    {
        if (!alignment.IsByDate)
        {
            return reading.Error(
                "the positions cannot be aligned: too few rows hold them all, and their dates are absent or repeat."
            );
        }

        var latest = positions.MaxBy(each => each.Dates!.Value.First)!;
        var earliest = positions.MinBy(each => each.Dates!.Value.Last)!;
        return reading.Error(
            "the positions have too few dates in common, times of day included. "
                + $"{UserText.Quote(latest.Name)} starts on "
                + $"{latest.Dates!.Value.First:yyyy-MM-dd}, and {UserText.Quote(earliest.Name)} ends on "
                + $"{earliest.Dates!.Value.Last:yyyy-MM-dd}."
        );
    }
}
