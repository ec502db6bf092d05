using Shortfall.Statistics;

namespace Shortfall.Scripts.Components;

/// <summary>What a metric can be given of one cell and method.</summary>
/// <param name="Constants">The values of the cell's axes, as canonical text.</param>
/// <param name="Columns">Of equal length. The first has each row's replication.</param>
public sealed record MetricInput(
    Tail Tail,
    IReadOnlyList<(string Name, string Value)> Constants,
    IReadOnlyList<(string Name, double[] Values)> Columns
);

/// <summary>What one call of a metric gave.</summary>
/// <param name="Value">Finite, or NaN after a failure.</param>
/// <param name="Failure">Why there is no value, or null.</param>
public sealed record MetricValue(double Value, string? Failure, IReadOnlyList<string> Warnings);

/// <summary>A user's function of the replications of one cell and method, which returns one number.</summary>
public abstract class UserMetric : Component
{
    /// <summary>Which values are good: "low", "high" or "zero". Null if none is better than another.</summary>
    public abstract string? Goal { get; }

    /// <summary>Whether it takes an argument of this name. That runs nothing, and in doubt the answer is yes.</summary>
    public abstract bool Takes(string name);

    /// <summary>Gives a value for each resample of the rows.</summary>
    /// <param name="resamples">
    /// Each says, for every group, how many copies of the group's rows it has. A row's group is its replication modulo
    /// the number of groups.
    /// </param>
    /// <param name="seed">With a resample's index, it decides the random numbers of that call.</param>
    /// <exception cref="InputException">The function has a fault that stops its study.</exception>
    public abstract IReadOnlyList<MetricValue> Evaluate(
        MetricInput input,
        IReadOnlyList<double[]> resamples,
        ulong seed
    );
}
