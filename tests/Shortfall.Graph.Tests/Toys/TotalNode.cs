using System.Globalization;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Toys;

/// <summary>What a <see cref="Toy"/> says about its <see cref="TotalNode"/>.</summary>
internal sealed record Total
{
    public const string BrokenCode = "broken";

    /// <summary>The name of another study, whose total is added in.</summary>
    public string? Needs { get; init; }

    /// <summary>It leaves the value alone, but <see cref="BrokenCode"/> throws.</summary>
    public string Code { get; init; } = "first";

    public double Seconds { get; init; }

    public NodeKind Kind { get; init; } = TotalNode.UsualKind;
}

/// <summary>A kind of node that the product does not know. It adds up the numbers of its stored inputs.</summary>
/// <param name="onRun">Called as it starts.</param>
internal sealed class TotalNode(string study, Total total, IReadOnlyList<Node> inputs, Action onRun)
    : Node(total.Kind, study, new Recipe($"total={study}", Seed: 0, total.Code), inputs)
{
    public static NodeKind UsualKind { get; } = new(Stage.Summarize, noun: "total", verb: "add up");

    public override double Seconds => total.Seconds;

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation)
    {
        onRun();
        if (total.Code == Total.BrokenCode)
            throw new InputException("the total broke");
        var texts = work.Inputs.Where(input => input.IsStored).Select(input => ToyPlanner.TextOf(input.Read(store)));
        var numbers = texts.SelectMany(text => text.Split(' '));
        return [ToyPlanner.FrameOf(numbers.Sum(number => double.Parse(number, CultureInfo.InvariantCulture)))];
    }
}
