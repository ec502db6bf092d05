using System.Runtime.CompilerServices;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Statistics;
using Shortfall.Statistics.Numerics;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.Summarizing;
using Shortfall.Studies.Kinds.Tallies;

namespace Shortfall.Studies.Kinds.Accuracy;

/// <summary>Names some errors: those of one method, on the samples for which a second has an estimate too.</summary>
/// <param name="Method">Its index among the summary's inputs.</param>
/// <param name="Partner">The second method. For all of a method's errors, it is that method itself.</param>
/// <param name="IsRelative">Errors as shares of the truth, positive where they overstate the risk.</param>
internal readonly record struct ErrorSet(int Method, int Partner, bool IsRelative)
{
    /// <summary>The partner's errors on the same samples.</summary>
    public ErrorSet Opposite => this with { Method = Partner, Partner = Method };

    public static ErrorSet AllOf(int method, bool isRelative) => new(method, Partner: method, isRelative);
}

/// <summary>Turns a block's estimates into errors, which are estimate minus truth.</summary>
/// <param name="screenInput">The index of the screen's series, if there is one.</param>
internal sealed class ErrorReader(Truth truth, Tail tail, int? screenInput)
{
    private readonly Scratch ours = new();
    private readonly Scratch theirs = new();

    /// <summary>Room for what a tally computes from the errors.</summary>
    public Scratch Terms { get; } = new();

    /// <summary>For each row, 0 if the screen leaves it out. Null without a screen.</summary>
    public byte[]? PassedScreen(IReadOnlyList<Frame> rows) =>
        screenInput is null ? null : rows[screenInput.Value].Column<byte>(ScreenMeasurement.PassedColumn);

    /// <summary>The errors that exist, in the order of their rows. They last until the next call.</summary>
    public Span<double> Read(RowBlock block, ErrorSet set) => Read(block, set, ours);

    /// <summary>The partner's errors, which line up with those of <see cref="Read(RowBlock, ErrorSet)"/>.</summary>
    public Span<double> ReadPartner(RowBlock block, ErrorSet set) => Read(block, set.Opposite, theirs);

    [MethodImpl(LaneMath.HotLoop)]
    private Span<double> Read(RowBlock block, ErrorSet set, Scratch scratch)
    {
        var estimates = block[set.Method].Column<double>(EstimateMeasurement.EstimateColumn);
        var partners = block[set.Partner].Column<double>(EstimateMeasurement.EstimateColumn);
        var passed = PassedScreen(block);
        var truths = truth.In(block);
        double towardsRisk = tail.Sign();

        var errors = scratch.Take(estimates.Length);
        var count = 0;
        for (var row = 0; row < estimates.Length; row++)
        {
            var trueValue = truths.At(row);
            var scale = set.IsRelative ? towardsRisk / Math.Abs(trueValue) : 1;
            var error = (estimates[row] - trueValue) * scale;
            var partnersError = (partners[row] - trueValue) * scale;
            if (!double.IsNaN(error) && !double.IsNaN(partnersError) && passed?[row] != 0)
                errors[count++] = error;
        }

        return errors[..count];
    }
}
