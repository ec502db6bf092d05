using Shortfall.Pipeline.Printing;
using Shortfall.Studies;
using Shortfall.Studies.StepNodes;

namespace Shortfall.Pipeline.Loading;

/// <summary>The studies that a command works on, checked and planned.</summary>
public sealed class Workspace
{
    // A scan lists its chunks, and so does the store.
    private const int MaxChunks = 5_000_000;

    private Workspace(IReadOnlyList<Study> studies, StepPlan steps)
    {
        Studies = studies;
        Steps = steps;
    }

    /// <summary>Those that were named and those that their steps need, in the order of their names.</summary>
    public IReadOnlyList<Study> Studies { get; }

    internal StepPlan Steps { get; }

    /// <summary>The full paths of every file that the studies are made from.</summary>
    public IEnumerable<string> Inputs => Studies.SelectMany(study => study.Files).Select(file => file.Path).Distinct();

    /// <param name="manifests">As on the command line: none means the default folder.</param>
    /// <param name="boundary">If set, a folder outside which the manifests may name no file.</param>
    /// <param name="withSteps">False leaves out the steps, and the studies that only they need.</param>
    /// <exception cref="InputException">Names every manifest that is bad.</exception>
    public static Workspace Load(
        Terminal terminal,
        IReadOnlyList<string> manifests,
        string? preset,
        string? boundary = null,
        bool withSteps = true
    )
    {
        List<Study> studies = [];
        List<string> errors = [];
        List<string> paths = [.. ManifestPaths.Find(terminal, manifests)];
        for (var next = 0; next < paths.Count; next++)
        {
            var path = paths[next];
            try
            {
                var study = StudyReader.Read(path, preset, terminal.Shorten(path), terminal.Warn, boundary);
                CheckSize(study, terminal);
                studies.Add(study);
                if (withSteps)
                    paths.AddRange([.. ManifestsNeededBy(study).Except(paths)]);
            }
            catch (InputException exception)
            {
                errors.Add(exception.Message);
            }
        }
        if (errors.Count > 0)
            throw InputException.OfSeveral(errors);
        ManifestPaths.CheckNames(terminal, paths);
        CheckPreset(studies, preset);

        studies.Sort((first, second) => string.CompareOrdinal(first.Name, second.Name));
        return new Workspace(studies, new StepPlan(withSteps ? studies : []));
    }

    private static IEnumerable<string> ManifestsNeededBy(Study study) =>
        study
            .Needs.Where(need => need.Study != study.Name)
            .DistinctBy(need => need.Study)
            .SelectMany(need => ManifestPaths.Beside(study.Manifest, need));

    private static void CheckPreset(List<Study> studies, string? preset)
    {
        var presets = studies.SelectMany(study => study.PresetNames).Distinct().Order(StringComparer.Ordinal).ToList();
        if (preset is null || presets.Contains(preset))
            return;
        var known = presets.Count > 0 ? $"; they have {string.Join(", ", presets)}" : "";
        throw new InputException($"no manifest has the preset '{preset}'{known}");
    }

    private static void CheckSize(Study study, Terminal terminal)
    {
        var chunks = study
            .Simulations()
            .Sum(simulation => Math.Ceiling((double)simulation.Replications / simulation.ChunkSize));
        if (chunks > MaxChunks)
        {
            throw new Place(terminal.Shorten(study.Manifest)).Error(
                $"this is {chunks:N0} chunks of work, past the limit of {MaxChunks:N0}; "
                    + "use fewer replications, or split the grid"
            );
        }
    }
}
