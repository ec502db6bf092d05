namespace Shortfall.Graph.Store;

/// <summary>
/// An empty file that tells <c>gc</c>, on any machine, that a run is under way. It is no lock: nothing waits for it,
/// and one that a killed run leaves behind expires.
/// </summary>
internal sealed class Heartbeat : IDisposable
{
    public const string Pattern = "*.running";

    public static readonly TimeSpan Life = TimeSpan.FromMinutes(10);

    private readonly string path;
    private readonly Timer timer;

    public Heartbeat(ArtifactStore store)
    {
        path = Path.Combine(store.RunsFolder, $"{Guid.NewGuid():N}.running");
        AtomicFile.Try(() => AtomicFile.Write(path, content: []));
        timer = new Timer(_ => AtomicFile.Try(Touch), state: null, dueTime: Life / 10, period: Life / 10);
    }

    public static bool IsOne(FileInfo file) =>
        file.Length == 0 && Guid.TryParseExact(Path.GetFileNameWithoutExtension(file.Name), "N", out _);

    public void Dispose()
    {
        timer.Dispose();
        AtomicFile.TryDelete(path);
    }

    private void Touch() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
}
