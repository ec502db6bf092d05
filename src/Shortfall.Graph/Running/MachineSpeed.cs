using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Running;

/// <summary>
/// How fast this machine simulates, as measured by earlier runs in a store. Machines that share the store have a file
/// each. It serves time estimates alone: chunks and shards follow the nominal costs, which are the same everywhere.
/// </summary>
internal sealed class MachineSpeed(ArtifactStore store)
{
    private const string Header = "shortfall speed 1";

    // A shorter run measures mostly its start-up.
    private const double ShortestMeasuredSeconds = 5;

    // What is remembered counts as much as a run of this many seconds.
    private const double WeightOfMemory = 10;

    private readonly string path = Path.Combine(store.Home, $"speed-{MachineId()}.txt");

    /// <summary>The seconds that one core takes for a nominal second of work. Asking writes nothing.</summary>
    public double Slowness() => Remembered() ?? Calibration.Slowness();

    /// <summary>Takes note of a run, if it was long enough to tell anything.</summary>
    /// <param name="expected">The run's time at a slowness of 1.</param>
    public void Remember(TimeEstimate expected, double elapsedSeconds)
    {
        if (elapsedSeconds < ShortestMeasuredSeconds || expected.Seconds <= 0)
            return;
        var slowness = elapsedSeconds / expected.Seconds;
        if (Remembered() is { } earlier)
        {
            var share = elapsedSeconds / (elapsedSeconds + WeightOfMemory);
            slowness = Math.Pow(slowness, share) * Math.Pow(earlier, 1 - share);
        }
        else if (Path.Exists(path))
        {
            // Some other program wrote it, or a later version did.
            return;
        }

        var text = string.Create(CultureInfo.InvariantCulture, $"{Header}\n{slowness:G4}\n");
        AtomicFile.Try(() => AtomicFile.Write(path, Encoding.UTF8.GetBytes(text)));
    }

    private static string MachineId() =>
        Digests.Of(Environment.MachineName)[..8];

    private double? Remembered()
    {
        byte[]? content = null;
        AtomicFile.Try(() => content = AtomicFile.TryRead(path));
        var lines = Encoding.UTF8.GetString(content ?? []).Split('\n');
        if (lines.Length < 2 || lines[0] != Header)
            return null;
        var isNumber = double.TryParse(lines[1], CultureInfo.InvariantCulture, out var slowness);
        return isNumber && slowness > 0 && double.IsFinite(slowness) ? slowness : null;
    }
}
