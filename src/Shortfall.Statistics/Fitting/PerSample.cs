using Shortfall.Statistics.Samples;
using static Shortfall.Statistics.Numerics.LaneMath;

namespace Shortfall.Statistics.Fitting;

/// <summary>Work on a sample that is done when first needed, and again only after the sample's values change.</summary>
internal abstract class PerSample<T>(Sample sample)
{
    private long version = -1;
    private T value = default!;

    public ref readonly T Value
    {
        get
        {
            if (version != Sample.Version)
            {
                value = Compute();
                version = Sample.Version;
            }
            return ref value;
        }
    }

    protected Sample Sample { get; } = sample;

    /// <summary>
    /// All bits set in the lanes of the sample's last vector that hold values, and none in its padding.
    /// </summary>
    public Lanes LastVectorMask { get; } =
        Vector512.LessThanOrEqual(LaneNumbers, Vector512.Create((sample.Count - 1.0) % Lanes.Count));

    protected abstract T Compute();
}
