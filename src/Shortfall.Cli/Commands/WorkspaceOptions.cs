using System.CommandLine;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;

namespace Shortfall.Cli.Commands;

/// <summary>The arguments that commands on manifests share. A command adds those that it takes.</summary>
internal sealed class WorkspaceOptions
{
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

    /// <summary>An option that the command does not take has its default.</summary>
    public RunOptions Read(Terminal terminal, ParseResult arguments) =>
        new RunOptions(terminal)
        {
            Manifests = arguments.GetValue(Manifests) ?? [],
            Preset = arguments.GetValue(Preset),
            Store = arguments.GetValue(Store),
            Out = arguments.GetValue(Out),
            Jobs = arguments.GetValue(Jobs),
        };
}
