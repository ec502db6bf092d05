using System.Text.Json;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Verifying.OlderReports;
using Shortfall.Studies.Corrections;

namespace Shortfall.Pipeline.Verifying;

/// <summary>Confirms each archived file of one study's report, or of the index, or says why it cannot.</summary>
/// <param name="project">Has the recomputed reports as the archive's own templates give them.</param>
/// <param name="folder">Its name in the archive, with a final slash.</param>
internal sealed class ReportFolderCheck(
    ArchiveReader archive,
    ScratchProject project,
    string folder,
    OurReport ours,
    Recomputation found
)
{
    private const string Results = "results.csv";
    private const string Comparison = "comparison.csv";

    private readonly Dictionary<string, ILookup<string, Passage>> passagesByFormat = [];

    private PrintedNumberCheck Numbers => field ??= new PrintedNumberCheck(ours.Known(), Recounts());

    /// <param name="names">The folder's files in the archive.</param>
    public void Run(List<string> names, bool mustBeSameBytes)
    {
        var paths = names.ConvertAll(name => name[folder.Length..]);
        var unconfirmedBefore = found.Unconfirmed.Count;
        foreach (var path in paths.Where(ours.StepFiles.Contains))
            JudgeFileOfStep(path);

        // The listing has the digest of each of those files.
        var listsOtherFiles = found.Unconfirmed.Count > unconfirmedBefore;
        foreach (var path in paths.Except(ours.StepFiles))
            Judge(path, mustBeSameBytes && !(listsOtherFiles && path == ReportFolder.ListingName));

        foreach (var path in ours.Current.Keys.Except(paths))
        {
            var isNeeded = path is Results or Comparison && ours.AsArchived.ContainsKey(path);
            if (isNeeded || mustBeSameBytes || ours.StepFiles.Contains(path))
            {
                found.Problems.Add(
                    new Problem(folder + path, "is part of the report, but the archive does not have it")
                );
            }
            else
            {
                found.Restyled.Add(folder + path);
            }
        }
    }

    private void JudgeFileOfStep(string path)
    {
        var name = folder + path;
        var agreement = StepFileComparison.Of(path, archive.Read(name), ours.Current[path]);
        if (agreement is null)
            found.Unconfirmed.Add(new Problem(name, StepFileComparison.WhyUnconfirmed));
        else if (agreement.Value.Difference is { } difference)
            found.Reject(name, $"differs from what its step writes: {difference}");
        else
            found.Confirmed.Add(name);
    }

    private void Judge(string path, bool mustBeSameBytes)
    {
        var name = folder + path;
        var content = archive.Read(name);
        var isAsRendered = AtomicFile.Holds(Path.Combine(project.Root, name), content);
        var isAsBuiltIn = ours.Current.TryGetValue(path, out var builtIn) && content.AsSpan().SequenceEqual(builtIn);
        var isListing = path == ReportFolder.ListingName;
        if (isAsBuiltIn || (isListing && isAsRendered))
        {
            found.Confirmed.Add(name);
            return;
        }

        var isTable = path is Results or Comparison;
        var mayExist = builtIn is not null || isListing || (!isTable && Listing.IsNameOfFirstFormat(path));
        var finding = new PrintedFinding(Followed: 0, Difference: "is not a file that the archived studies give");
        if (mayExist)
            finding = isTable ? CheckTable(path) : CheckPrinted(path, content);

        if (finding.Difference is not null)
            found.Reject(name, finding.Difference);
        else if (isAsRendered)
            found.Unconfirmed.Add(new Problem(name, $"comes from the archive's own template. {Extent(finding)}"));
        else if (mustBeSameBytes)
            found.Reject(name, "differs from the recomputed report");
        else
            AcceptRestyled(path, finding);
    }

    private void AcceptRestyled(string path, PrintedFinding finding)
    {
        var name = folder + path;
        found.Restyled.Add(name);
        if (path == ReportFolder.ListingName)
        {
            found.Unconfirmed.Add(new Problem(name, "lists other files than ours. It holds no results"));
        }
        else if (path is not (Results or Comparison))
        {
            found.Unconfirmed.Add(new Problem(name, $"is not as this version writes it. {Extent(finding)}"));
        }
        else if (ours.WasCorrected && !ours.Current[path].AsSpan().SequenceEqual(ours.AsArchived[path]))
        {
            var corrected = new Problem(name, $"holds what its version computed. {ValueAtRiskCorrection.Description}");
            found.Corrected.Add(corrected);
            found.Unconfirmed.Add(corrected);
        }
        else
        {
            found.Confirmed.Add(name);
        }
    }

    private static string Extent(PrintedFinding finding)
    {
        if (finding.Followed == 0)
            return "Nothing in it could be checked";
        var followed = English.Count(finding.Followed, "number in it follows", "numbers in it follow");
        return $"{followed} from the recomputed results; the rest could not be checked";
    }

    private PrintedFinding CheckTable(string path)
    {
        var stored = Spare("stored", archive.Read(folder + path));
        var expected = Spare("expected", ours.AsArchived[path]);
        var current = Spare("current", ours.Current[path]);
        var difference = ResultFileComparison.Of(stored, expected).Difference
            ?? ResultFileComparison.LeftOut(stored, expected, mayLackWholeMetrics: false)
            ?? ResultFileComparison.LeftOut(stored, current, mayLackWholeMetrics: true);
        if (difference is not null)
            return new PrintedFinding(Followed: 0, $"differs from the recomputed report: {difference}");

        var lacking = ResultFileComparison.LackingMetricsAndColumns(stored, current);
        if (lacking.Count > 0)
            found.Lacking.Add(new Problem(folder + path, $"lacks {English.List(lacking)}, which this version gives"));
        return new PrintedFinding(Followed: 0);
    }

    private PrintedFinding CheckPrinted(string path, byte[] content)
    {
        var format = Path.GetExtension(path);
        if (!passagesByFormat.ContainsKey(format))
            passagesByFormat[format] = ours.PassagesOf(path).ToLookup(passage => passage.Wording);
        try
        {
            return Numbers.Run(PassageReader.Read(path, content), passagesByFormat[format]);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return new PrintedFinding(Followed: 0, Difference: "is not the JSON of a report's summary");
        }
    }

    /// <summary>
    /// Where this version refines a verdict, it counts other numbers of agreements than the archive's did.
    /// </summary>
    private HashSet<(double, double)> Recounts()
    {
        if (!ours.AsArchived.TryGetValue(Comparison, out var expected) || !archive.Names.Contains(folder + Comparison))
            return [];
        return ResultFileComparison.Recounts(
            Spare("stored", archive.Read(folder + Comparison)),
            Spare("expected", expected)
        );
    }

    /// <summary>The reader of CSV takes files.</summary>
    private string Spare(string name, byte[] content)
    {
        var path = Path.Combine(project.SpareFolder, $"{name}.csv");
        AtomicFile.Write(path, content);
        return path;
    }
}
