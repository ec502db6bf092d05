using System.Runtime.InteropServices;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.FileDistributions;

/// <summary>The returns or losses that a spec has read from a file.</summary>
/// <param name="values">Oldest first, unless they come from <see cref="Ascending"/>.</param>
internal sealed class Observations(double[] values, Tail tail, string path)
{
    public double[] Values => values;

    /// <summary>Where the losses are.</summary>
    public Tail Tail => tail;

    /// <summary>The values as the file has them, oldest first.</summary>
    public Observations InTimeOrder
    {
        get => field ?? this;
        private init;
    }

    /// <summary>Its digest covers the values and their order.</summary>
    public DataSource Source => field ??= new DataSource(path, Digests.Of(MemoryMarshal.AsBytes(values.AsSpan())));

    /// <summary>The same values, for a component whose results do not depend on their order in time.</summary>
    public Observations Ascending => field ??= new Observations(Sorted(values), tail, path) { InTimeOrder = this };

    /// <summary>
    /// The upper tail of returns is a short seller's risk, so it is allowed. The lower tail of losses is a mistake.
    /// </summary>
    public string? WhyNot(Tail wanted) =>
        tail == Tail.Upper && wanted == Tail.Lower
            ? "these data are losses, whose risk lies in the upper tail; write 'tail: upper' in a manifest, or --tail upper"
            : null;

    private static double[] Sorted(double[] values)
    {
        double[] copy = [.. values];
        Array.Sort(copy);
        return copy;
    }
}
