namespace Shortfall.Scripts;

/// <summary>What one call of a generator with a state gives: n values, then n + 1 means, then n + 1 scales.</summary>
internal readonly ref struct StatePath(ReadOnlySpan<double> numbers)
{
    private readonly ReadOnlySpan<double> numbers = numbers;

    public int Days => numbers.Length / 3;

    public ReadOnlySpan<double> Means => numbers.Slice(Days, Days + 1);

    public ReadOnlySpan<double> Scales => numbers[^(Days + 1)..];

    public static int WidthOf(int days) => 3 * days + 2;

    public double Standardised(int day) => (numbers[day] - Means[day]) / Scales[day];
}
