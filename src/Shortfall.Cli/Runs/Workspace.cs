using Shortfall.Documents.Templates;
using Shortfall.Graph.Planning;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;
using Shortfall.Graph.Tasks;
using Shortfall.Studies;

namespace Shortfall.Cli.Runs;

/// <summary>The studies that a command works on, validated and turned into the graph's experiments.</summary>
internal sealed class Workspace
{
    // A plan lists its chunks, and so does the store.
    private const int MaxChunks = 5_000_000;

    private readonly Terminal terminal;

    private Workspace(Terminal terminal, IReadOnlyList<LoadedStudy> studies)
    {
        this.terminal = terminal;
        Studies = studies;
    }

    public IReadOnlyList<LoadedStudy> Studies { get; }

    public IReadOnlyList<Experiment> Experiments => [.. Studies.Select(study => study.Experiment)];

    /// <summary>The full paths of every file that the studies are made from.</summary>
    public IEnumerable<string> Inputs => Studies.SelectMany(loaded => loaded.Inputs).Distinct();

    /// <summary>Reads the manifests and plans their tasks.</summary>
    /// <inheritdoc cref="Read"/>
    public static Workspace Load(
        Terminal terminal,
        IReadOnlyList<string> manifests,
        string? preset,
        string? boundary = null
    )
    {
        var workspace = Read(terminal, manifests, preset, boundary);
        workspace.Plan();
        return workspace;
    }

    /// <summary>Reads the manifests. Call <see cref="Plan"/> before using the experiments.</summary>
    /// <param name="manifests">As on the command line: none means the default folder.</param>
    /// <param name="boundary">If set, a folder outside which the manifests may name no file.</param>
    /// <exception cref="InputException">Names every manifest that is bad.</exception>
    public static Workspace Read(
        Terminal terminal,
        IReadOnlyList<string> manifests,
        string? preset,
        string? boundary = null
    )
    {
        List<LoadedStudy> studies = [];
        var errors = ErrorsOf(ManifestPaths.Find(terminal, manifests), path =>
            studies.Add(LoadOne(terminal, path, preset, terminal.Warn, boundary))
        );
        if (errors.Count > 0)
            throw Refusal([.. errors, .. SizeErrors(terminal, studies)]);

        var presets = studies
            .SelectMany(study => study.Study.PresetNames)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        if (preset is null || presets.Contains(preset))
            return new Workspace(terminal, studies);
        var known = presets.Count > 0 ? $"; they have {string.Join(", ", presets)}" : "";
        throw new InputException($"no manifest has the preset '{preset}'{known}");
    }

    public static LoadedStudy LoadOne(
        Terminal terminal,
        string path,
        string? preset,
        Action<string>? warn = null,
        string? boundary = null
    )
    {
        var study = StudyReader.Read(path, preset, terminal.Shorten(path), warn, boundary: boundary);
        var applied = preset is not null && study.PresetNames.Contains(preset) ? preset : "";
        return new LoadedStudy(study, path, applied, new TemplateSet(TemplatesBeside(path)));
    }

    public static string TemplatesBeside(string manifest) =>
        Path.Combine(Path.GetDirectoryName(manifest)!, "templates");

    public static IEnumerable<string> TemplateFilesBeside(string manifest)
    {
        var folder = TemplatesBeside(manifest);
        if (!Directory.Exists(folder))
            return [];
        return Directory.GetFiles(folder, "*.sbn").Where(file => !Path.GetFileName(file).StartsWith('.'));
    }

    /// <exception cref="InputException">Names every study that is too large.</exception>
    public void Plan()
    {
        var errors = SizeErrors(terminal, Studies);
        if (errors.Count > 0)
            throw Refusal(errors);
    }

    public Workspace With(Func<Experiment, Experiment> change) =>
        new Workspace(terminal, [.. Studies.Select(loaded => loaded.With(change(loaded.Experiment)))]);

    /// <summary>Runs the experiments and, if that renders, updates the index of the reports.</summary>
    /// <exception cref="OperationCanceledException">Ctrl-C.</exception>
    public RunResult Run(ArtifactStore store, RunOptions options)
    {
        using var interruption = new Interruption();
        try
        {
            var result = Engine.Run(Experiments, store, options, interruption.Token);
            if (!options.Renders || !Directory.Exists(options.Out))
                return result;
            var destination = new ReportDestination(terminal, store, options.Out, options.Rule);
            var failed = result.Failures.Select(failure => failure.Experiment.Name).ToHashSet();
            destination.RecordOwners(Experiments.Where(experiment => !failed.Contains(experiment.Name)));
            var indexFailures = destination.WriteIndex(this, options.Gate, interruption.Token);
            return result with { Failures = [.. result.Failures, .. indexFailures] };
        }
        finally
        {
            options.Observer?.Ended();
        }
    }

    /// <summary>Prints the failures, and returns the exit code.</summary>
    public int ReportFailures(RunResult result)
    {
        foreach (var failure in result.Failures)
            terminal.Error.WriteLine($"error: {Describe(failure)}");
        if (result.Failures.Count == 0)
            return ExitCode.Done;
        return result.Failures.All(failure => IsBadInput(failure.Cause)) ? ExitCode.BadInput : ExitCode.Failed;
    }

    public static string Describe(TaskFailure failure)
    {
        var (experiment, stage, task, cause) = failure;

        // Anything else is a bug in Shortfall, and keeps its stack trace.
        var isExpected = IsBadInput(cause) || AtomicFile.IsFileError(cause);
        var name = experiment.Name.Length > 0 ? experiment.Name : "index";
        var action = $"{stage.Word()} {task}".TrimEnd();
        var explanation = isExpected ? cause.Message : cause.ToString();
        return $"{name}: could not {action}: {explanation}";
    }

    private static InputException Refusal(List<string> errors) =>
        new(string.Join($"{Environment.NewLine}error: ", errors.Distinct()));

    private static List<string> SizeErrors(Terminal terminal, IEnumerable<LoadedStudy> studies) =>
        ErrorsOf(studies, loaded => CheckSize(loaded.Experiment, terminal.Shorten(loaded.Manifest)));

    /// <summary>Checks every item, so that one run names all that is wrong.</summary>
    private static List<string> ErrorsOf<T>(IEnumerable<T> items, Action<T> check)
    {
        List<string> errors = [];
        foreach (var item in items)
        {
            try
            {
                check(item);
            }
            catch (InputException exception)
            {
                errors.Add(exception.Message);
            }
        }

        return errors;
    }

    private static bool IsBadInput(Exception cause) => cause is InputException or InvalidDataException;

    private static void CheckSize(Experiment experiment, string shown)
    {
        var chunks = experiment.Simulations.Sum(simulation =>
            Math.Ceiling((double)simulation.Replications / Chunk.StrideOf(simulation))
        );
        if (chunks > MaxChunks)
        {
            throw new Place(shown).Error(
                $"this is {chunks:N0} chunks of work, past the limit of {MaxChunks:N0}; "
                    + "use fewer replications, or split the grid"
            );
        }
    }
}
