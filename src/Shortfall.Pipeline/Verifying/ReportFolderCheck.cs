using System.Text.Json;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Verifying.OlderReports;
using Shortfall.Studies.Corrections;

namespace Shortfall.Pipeline.Verifying;

/// <summary>Confirms each archived file of one study's report, or of the index, or says why it cannot.</summary>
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

    private const string Differs = "differs from the recomputed report";
    private const string NoSuchFile = "is not a file that the archived studies give";
    private const string OtherListing = "lists other files than ours. It holds no results";
    private const string FromStoredResults =
        "follows from the stored results, whose counts and numbers pass, but has other text, marks or last digits";

    private readonly Dictionary<string, ILookup<string, Passage>> passagesByFormat = [];

    private PrintedNumberCheck Numbers => field ??= new PrintedNumberCheck(ours.Known(), Recounts());

    /// <param name="names">The folder's files in the archive.</param>
    public void Run(List<string> names, bool mustBeSameBytes)
    {
        var paths = names.ConvertAll(name => name[folder.Length..]);
        foreach (var path in paths)
            Judge(path, mustBeSameBytes);

        foreach (var path in ours.Current.Keys.Union(ours.AsArchived.Keys).Except(paths))
        {
            var isNeeded = mustBeSameBytes || IsTable(path) || ours.StepFiles.Contains(path);
            if (isNeeded && ours.AsArchived.ContainsKey(path))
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

    private static bool IsTable(string path) => path is Results or Comparison;

    private void Judge(string path, bool mustBeSameBytes)
    {
        var name = folder + path;
        var content = archive.Read(name);
        if (IsAsIn(ours.Current))
            found.Confirmed.Add(name);
        else if (ours.StepFiles.Contains(path))
            JudgeFileOfStep(path, content, isAsStored: IsAsIn(ours.AsArchived));
        else if (IsTable(path))
            JudgeTable(path, isMisprinted: mustBeSameBytes && !IsAsIn(ours.AsArchived));
        else if (IsAsIn(ours.AsArchived))
            found.Unconfirmed.Add(new Problem(name, FromStoredResults));
        else if (path == ReportFolder.ListingName && IsAsIn(ours.AsRestored))
            found.Confirmed.Add(name);
        else
            JudgePrinted(path, content, isFromOwnTemplate: IsAsIn(ours.AsRestored), mustBeSameBytes);

        bool IsAsIn(Dictionary<string, byte[]> files) =>
            files.TryGetValue(path, out var other) && content.AsSpan().SequenceEqual(other);
    }

    /// <param name="isAsStored">Whether it is the file in the step's artifact, and that has passed.</param>
    private void JudgeFileOfStep(string path, byte[] content, bool isAsStored)
    {
        var name = folder + path;
        var agreement = StepFileComparison.Of(path, content, ours.Current[path]);
        if (agreement.Holds)
            Accept(name, agreement.Doubt);
        else if (isAsStored)
            Accept(name, FromStoredResults);
        else
            found.Reject(name, $"differs from what its step writes: {agreement.Difference}");
    }

    /// <param name="isMisprinted">Whether the archive says that this build wrote it, which would not.</param>
    private void JudgeTable(string path, bool isMisprinted)
    {
        var name = folder + path;
        if (!ours.AsArchived.TryGetValue(path, out var expected) || !ours.Current.TryGetValue(path, out var current))
        {
            found.Reject(name, NoSuchFile);
            return;
        }

        var agreement = CheckTable(path);
        if (!agreement.Holds)
        {
            found.Reject(name, $"{Differs}: {agreement.Difference}");
            return;
        }
        if (isMisprinted)
        {
            found.Reject(name, Differs);
            return;
        }

        found.Restyled.Add(name);
        if (ours.WasCorrected && !current.AsSpan().SequenceEqual(expected))
        {
            var corrected = new Problem(name, $"holds what its version computed. {ValueAtRiskCorrection.Description}");
            found.Corrected.Add(corrected);
            found.Unconfirmed.Add(corrected);
        }
        else
        {
            Accept(name, agreement.Doubt ?? ours.DoubtAboutNumbers);
        }
    }

    private void JudgePrinted(string path, byte[] content, bool isFromOwnTemplate, bool mustBeSameBytes)
    {
        var name = folder + path;
        var mayExist = ours.Current.ContainsKey(path) || ours.AsArchived.ContainsKey(path);
        var finding =
            mayExist || Listing.IsNameOfFirstFormat(path)
                ? CheckPrinted(path, content)
                : new PrintedFinding(Followed: 0, Difference: NoSuchFile);

        if (finding.Difference is not null)
        {
            found.Reject(name, finding.Difference);
        }
        else if (isFromOwnTemplate)
        {
            Accept(name, $"comes from the archive's own template. {Extent(finding)}");
        }
        else if (mustBeSameBytes)
        {
            found.Reject(name, Differs);
        }
        else
        {
            found.Restyled.Add(name);
            var isListing = path == ReportFolder.ListingName;
            Accept(name, isListing ? OtherListing : $"is not as this version writes it. {Extent(finding)}");
        }
    }

    /// <param name="doubt">Null confirms the file.</param>
    private void Accept(string name, string? doubt)
    {
        if (doubt is null)
            found.Confirmed.Add(name);
        else
            found.Unconfirmed.Add(new Problem(name, doubt));
    }

    private static string Extent(PrintedFinding finding)
    {
        if (finding.Followed == 0)
            return "Nothing in it could be checked";
        var followed = English.Count(finding.Followed, "number in it follows", "numbers in it follow");
        return $"{followed} from the recomputed results; the rest could not be checked";
    }

    private Agreement CheckTable(string path)
    {
        var stored = Spare("stored", archive.Read(folder + path));
        var expected = Spare("expected", ours.AsArchived[path]);
        var current = Spare("current", ours.Current[path]);
        var agreement = ResultFileComparison.Of(stored, expected);
        var difference = agreement.Difference
            ?? ResultFileComparison.LeftOut(stored, expected, mayLackWholeMetrics: false)
            ?? ResultFileComparison.LeftOut(stored, current, mayLackWholeMetrics: true);
        if (difference is not null)
            return Agreement.Differs(difference);

        var lacking = ResultFileComparison.LackingMetricsAndColumns(stored, current);
        if (lacking.Count > 0)
            found.Lacking.Add(new Problem(folder + path, $"lacks {English.List(lacking)}, which this version gives"));
        return agreement;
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
