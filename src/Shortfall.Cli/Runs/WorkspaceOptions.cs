using System.CommandLine;
using Shortfall.Data;
using Shortfall.Graph.Code;
using Shortfall.Graph.Store;

namespace Shortfall.Cli.Runs;

/// <summary>The arguments that commands on manifests share. A command adds those that it takes.</summary>
internal sealed class WorkspaceOptions
{
    private const int MaxJobs = 4096;

    public Argument<string[]> Manifests { get; } =
        new("MANIFEST")
        {
            Description = "Manifest files, folders of them, or names in experiments/. Default: experiments/*.yaml.",
        };

    public Option<string> Preset { get; } =
        Text("--preset", "NAME", "Apply this preset in the manifests that have it.");

    public Option<string> Store { get; } = Text("--store", "DIR", "Where results are cached. Default: .shortfall.");

    public Option<string> Out { get; } =
        Text("--out", "DIR", "Where reports go. Default: reports, or artifacts/reports/PRESET.");

    public Option<int?> Jobs { get; } =
        new("--jobs") { HelpName = "N", Description = "Threads to use. Default: one for each core." };

    /// <summary>An option whose value may not be empty, as it would be from a shell variable that is not set.</summary>
    public static Option<string> Text(string name, string placeholder, string description)
    {
        var option = new Option<string>(name) { HelpName = placeholder, Description = description };
        option.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value.Length == 0))
                result.AddError($"{name} needs a value.");
        });
        return option;
    }

    public Workspace Load(Terminal terminal, ParseResult arguments) =>
        Workspace.Load(terminal, arguments.GetValue(Manifests) ?? [], arguments.GetValue(Preset));

    /// <summary>Leaves <see cref="Workspace.Plan"/> to the caller.</summary>
    public Workspace Read(Terminal terminal, ParseResult arguments) =>
        Workspace.Read(terminal, arguments.GetValue(Manifests) ?? [], arguments.GetValue(Preset));

    public ArtifactStore StoreOf(Terminal terminal, ParseResult arguments) =>
        new ArtifactStore(Folder(terminal, Store, arguments.GetValue(Store) ?? ".shortfall"));

    /// <summary>A preset's reports never replace the committed ones by default.</summary>
    public string OutOf(Terminal terminal, ParseResult arguments)
    {
        var preset = arguments.GetValue(Preset);
        var byDefault = preset is null ? "reports" : $"artifacts/reports/{FolderName(preset)}";
        return Folder(terminal, Out, arguments.GetValue(Out) ?? byDefault);
    }

    public int JobsOf(ParseResult arguments)
    {
        var jobs = arguments.GetValue(Jobs);
        if (jobs is < 1 or > MaxJobs)
            throw new InputException($"--jobs must be from 1 to {MaxJobs}, not {jobs}");
        return jobs ?? Environment.ProcessorCount;
    }

    /// <summary>Escapes a preset's name, so that even <c>..</c> or <c>a/b</c> names one folder.</summary>
    private static string FolderName(string preset) =>
        preset.Trim('.').Length == 0 ? preset.Replace(".", "%2E") : Uri.EscapeDataString(preset);

    private static string Folder(Terminal terminal, Option option, string given)
    {
        var path = Path.TrimEndingDirectorySeparator(terminal.FullPath(given));
        return File.Exists(path)
            ? throw new InputException($"{given} is a file, and {option.Name} needs a folder")
            : path;
    }
}
