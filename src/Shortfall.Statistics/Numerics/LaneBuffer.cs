using System.Runtime.InteropServices;

namespace Shortfall.Statistics.Numerics;

/// <summary>Doubles padded to whole vectors, and aligned so that no vector straddles two cache lines.</summary>
internal sealed class LaneBuffer
{
    private const int CacheLine = 64;

    private readonly double[] storage;
    private readonly int start;

    public LaneBuffer(int count)
    {
        Count = count;
        storage = GC.AllocateArray<double>((LaneMath.VectorsFor(count) + 1) * LaneMath.Width, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (CacheLine - 1)) / sizeof(double);
    }

    public int Count { get; }

    public Span<double> Values => storage.AsSpan(start, Count);

    /// <summary>The values and the padding after them, which holds whatever was last written there.</summary>
    public Span<Lanes> Vectors =>
        MemoryMarshal.Cast<double, Lanes>(storage.AsSpan(start, storage.Length - LaneMath.Width));

    public void FillPadding(double value)
    {
        for (var i = start + Count; i < start + storage.Length - LaneMath.Width; i++)
            storage[i] = value;
    }
}
