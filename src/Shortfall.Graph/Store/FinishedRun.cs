using System.Globalization;
using System.Text;
using Shortfall.Graph.Planning;
using Shortfall.Graph.Running;
using Shortfall.Graph.Tasks;

namespace Shortfall.Graph.Store;

/// <summary>
/// What a run that left everything up to date has rested on. While all of that stands, the same command has nothing to
/// do, and need not plan to find that out. It is a mere shortcut: without it, planning comes to the same answer.
/// </summary>
/// <param name="Inputs">A digest of all that the plan is made from, the code included.</param>
/// <param name="ReportCode">The code fingerprint of its reports.</param>
/// <param name="Series">How many chunks of series the experiments use.</param>
/// <param name="Receipts">The checksum of each experiment's report.</param>
/// <param name="Files">A line with the size, time and path of each file in the store that the run rests on.</param>
internal sealed record FinishedRun(
    string Inputs,
    string ReportCode,
    int Series,
    int Summaries,
    IReadOnlyList<string> Receipts,
    IReadOnlyList<string> Files
)
{
    public const string Pattern = "*.finished";

    private const string Heading = "shortfall-finished 1";
    private const int LinesBeforeFiles = 6;

    /// <summary>What running again would give.</summary>
    public RunResult Result => new(Cached(Series), Cached(Summaries), Cached(Receipts.Count), Failures: []);

    /// <summary>Relative to the store.</summary>
    public IEnumerable<string> Paths => Files.Select(line => line.Split(' ', 3)[^1]);

    /// <summary>Null if some experiment is not up to date after all, or an artifact is too new to be trusted.</summary>
    /// <param name="otherFiles">The full paths of further files in the store that must stay as they are.</param>
    public static FinishedRun? Of(
        string inputs,
        IReadOnlyList<Experiment> experiments,
        ArtifactStore store,
        string outFolder,
        IEnumerable<string> otherFiles
    )
    {
        store.Refresh();
        var plan = SimulationPlan.Of(experiments, store);
        HashSet<Artifact> summaries = new(ReferenceEqualityComparer.Instance);
        List<Artifact> receipts = [];
        foreach (var experiment in experiments)
        {
            var own = experiment.Summaries.Select(summary => SummaryState.Of(summary, store).Artifact).ToList();
            var receipt = own.Contains(null) ? null : ReceiptOf(experiment, own!);
            if (receipt is null)
                return null;
            summaries.UnionWith(own!);
            receipts.Add(receipt);
        }

        var holders = plan.Reused.Concat(summaries).Concat(receipts).DistinctBy(artifact => artifact.Path).ToList();
        var paths = holders
            .Select(store.PathOf)
            .Concat(experiments.Select(experiment => RunRecord.PathOf(store, experiment)))
            .Concat(otherFiles);
        var files = paths.Select(path => LineOf(store, Path.GetRelativePath(store.Root, path))).ToList();
        if (plan.Chunks.Count > 0 || !holders.TrueForAll(store.IsKnownIntact))
            return null;
        return new FinishedRun(
            inputs,
            experiments[0].Rendering.Recipe.Code,
            plan.Reused.Count,
            summaries.DistinctBy(summary => summary.Key).Count(),
            receipts.ConvertAll(receipt => receipt.Checksum),
            files
        );

        Artifact? ReceiptOf(Experiment experiment, List<Artifact> own) =>
            store
                .Find(Stage.Render, Keys.OfRendering(experiment.Rendering.Recipe, own))
                .FirstOrDefault(each => ReportFolder.Matches(Path.Combine(outFolder, experiment.Name), each.Checksum));
    }

    /// <param name="command">Tells apart the commands that share the store, such as those of two presets.</param>
    public static string PathOf(ArtifactStore store, string command) =>
        Path.Combine(RunRecord.FolderIn(store), $"{Digests.Checksum(command)}.finished");

    /// <summary>Null if the file is missing, is damaged, or is not one of these.</summary>
    public static FinishedRun? Read(string path)
    {
        byte[]? content = null;
        AtomicFile.Try(() => content = AtomicFile.TryRead(path));
        var lines = Encoding.UTF8.GetString(content ?? []).Split('\n');
        if (lines.Length <= LinesBeforeFiles || lines[0] != Heading || lines[^1] != ChecksumOf(lines[..^1]))
            return null;
        return new FinishedRun(
            Inputs: lines[1],
            ReportCode: lines[2],
            Series: int.Parse(lines[3], CultureInfo.InvariantCulture),
            Summaries: int.Parse(lines[4], CultureInfo.InvariantCulture),
            Receipts: lines[5].Split(' '),
            Files: lines[LinesBeforeFiles..^1]
        );
    }

    public void Save(string path)
    {
        string[] lines =
        [
            Heading,
            Inputs,
            ReportCode,
            $"{Series}",
            $"{Summaries}",
            string.Join(' ', Receipts),
            .. Files,
        ];
        var text = $"{string.Join('\n', lines)}\n{ChecksumOf(lines)}";
        AtomicFile.Try(() => AtomicFile.WriteIfDifferent(path, Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>Whether every file in the store still has its size and time.</summary>
    public bool StandsIn(ArtifactStore store) => Files.SequenceEqual(Paths.Select(path => LineOf(store, path)));

    /// <summary>
    /// Whether the reports in these folders, one for each experiment, are still as they were written.
    /// </summary>
    public bool HasReportsIn(IReadOnlyList<string> folders) =>
        folders.Count == Receipts.Count && folders.Zip(Receipts, ReportFolder.Matches).All(matches => matches);

    private static ArtifactCounts Cached(int count) => new(Ran: 0, count, Failed: 0);

    private static string ChecksumOf(string[] lines) => Digests.Checksum(string.Join('\n', lines));

    private static string LineOf(ArtifactStore store, string path)
    {
        var file = new FileInfo(store.PathOf(path));
        var name = path.Replace(Path.DirectorySeparatorChar, '/');
        return file.Exists ? $"{file.Length} {file.LastWriteTimeUtc.Ticks} {name}" : $"- - {name}";
    }
}
