using Shortfall.Graph.Nodes;
using Shortfall.Graph.Slurm;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Slurm;

/// <summary>
/// The nodes of a <see cref="FakeSlurm"/>. They run the real runner on the real task files, and each piece takes its
/// nominal time. They write to a store of their own, whose files reach the submitter's after a delay, as over NFS.
/// </summary>
internal sealed class FakeNodes(ToyProject project, FakeClock clock)
{
    // The packs that have been sent one way or the other.
    private readonly HashSet<string> shared = [];
    private readonly ToyPlanner planner = new(project.Folder);
    private readonly string storeRoot = project.Folder.PathOf("nodes");

    /// <summary>What the toys log on the nodes.</summary>
    public IEnumerable<string> Log => planner.Log;

    /// <summary>What the nodes find in the manifests.</summary>
    public Toy[] Toys { get; set; } = [];

    public string Build { get; set; } = "build";

    public TimeSpan ArtifactDelay { get; set; }

    public TimeSpan LogDelay { get; set; }

    public TimeSpan TimeLimit { get; set; } = TimeSpan.MaxValue;

    /// <summary>This many of the next tasks lose their node, and leave nothing.</summary>
    public int Crashes { get; set; }

    /// <summary>Counts a chunk each time that it is stored.</summary>
    public int ChunksStored { get; private set; }

    public TimeSpan LongestTask { get; private set; }

    /// <summary>Starts a task, and calls <paramref name="ended"/> when it ends.</summary>
    public void Start(string taskFile, Func<bool> isCancelled, Action ended)
    {
        if (Crashes > 0)
        {
            Crashes--;
            clock.After(TimeSpan.FromSeconds(1), ended);
            return;
        }

        var log = new StringWriter();
        var lastLine = TaskLog.EndPrefix + "0";
        var elapsed = TimeSpan.Zero;
        CopyPacks(project.Store.Root, storeRoot, schedule: copy => copy());
        var store = new ArtifactStore(storeRoot);
        foreach (var piece in WorkIn(taskFile, store, log))
        {
            elapsed += TimeSpan.FromSeconds(piece.Seconds);
            if (elapsed > TimeLimit)
            {
                elapsed = TimeLimit;
                lastLine = "slurmstepd: error: *** JOB 1 ON n1 CANCELLED AT 2030-01-01T00:00:00 DUE TO TIME LIMIT ***";
                break;
            }

            clock.After(elapsed, () => Run(piece, store, log, isCancelled));
        }

        LongestTask = elapsed > LongestTask ? elapsed : LongestTask;
        clock.After(elapsed, ended);
        clock.After(elapsed + LogDelay, () => WriteLog(taskFile, $"{log}{lastLine}\n"));
    }

    private static void WriteLog(string taskFile, string text)
    {
        if (File.Exists(taskFile))
            File.WriteAllText(Path.ChangeExtension(taskFile, "log"), text);
    }

    private List<Work> WorkIn(string taskFile, ArtifactStore store, StringWriter log)
    {
        try
        {
            return ArrayTask.Read(taskFile, Build, planner.Plan(Toys), store);
        }
        catch (IOException exception)
        {
            log.Write($"error: {exception.Message}\n");
            return [];
        }
    }

    private void CopyPacks(string from, string to, Action<Action> schedule)
    {
        var packs = Directory.Exists(from) ? Directory.GetFiles(from, "*.parquet", SearchOption.AllDirectories) : [];
        foreach (var path in packs.Select(path => Path.GetRelativePath(from, path)).Where(shared.Add))
            schedule(() => AtomicFile.Write(Path.Combine(to, path), File.ReadAllBytes(Path.Combine(from, path))));
    }

    private void Run(Work piece, ArtifactStore store, StringWriter log, Func<bool> isCancelled)
    {
        if (isCancelled())
            return;
        var failures = new TaskRunner(store, log).Run([piece], CancellationToken.None);
        failures.ForEach(failure => log.Write($"error: {failure.Cause.Message}\n"));
        if (failures.Count == 0 && piece.Node is Series)
            ChunksStored++;
        CopyPacks(storeRoot, project.Store.Root, schedule: copy => clock.After(ArtifactDelay, copy));
    }
}
