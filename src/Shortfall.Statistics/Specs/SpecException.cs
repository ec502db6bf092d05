namespace Shortfall.Statistics.Specs;

/// <summary>A spec that cannot be used. Library users see a <see cref="FormatException"/>.</summary>
/// <param name="offset">Where in the spec's text the cause lies.</param>
internal sealed class SpecException(string message, int offset = 0) : FormatException(message)
{
    public int Offset { get; } = offset;
}
