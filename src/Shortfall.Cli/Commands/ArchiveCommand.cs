using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall archive</c>: computes what is missing, and packs studies into a zip.</summary>
internal static class ArchiveCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new WorkspaceOptions();
        var to = WorkspaceOptions.Text("--to", "FILE.zip", "The archive to write.");
        to.Required = true;
        var force = new ForceOption();
        var command = new Command(
            "archive",
            "Pack studies with their data, results and reports into one reproducible zip."
        )
        {
            options.Manifests,
            to,
            options.Preset,
            options.Store,
            options.Jobs,
            force,
        };

        command.SetAction(arguments =>
        {
            var given = arguments.GetRequiredValue(to);
            var path = terminal.FullPath(given);
            if (!path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) || Directory.Exists(path))
                throw new InputException($"--to needs the name of a file that ends in .zip, not '{given}'");
            var runOptions = options.Read(terminal, arguments) with { Force = arguments.GetValue(force) };
            var (written, failures) = Archiver.Write(runOptions, path);
            if (written is null)
                return terminal.Fail(arguments, failures);
            Print(terminal, arguments, given, written);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Terminal terminal, ParseResult arguments, string given, WrittenArchive written)
    {
        var index = written.Index;
        if (index.Origin.Modified)
            terminal.Warn($"some inputs are not as in commit {index.Origin.Commit![..7]}, and the archive says so");
        if (arguments.WantsJson())
        {
            terminal.WriteJson(
                new JsonObject
                {
                    ["archive"] = given,
                    ["files"] = written.Files,
                    ["bytes"] = written.Bytes,
                    ["sha256"] = written.Sha256,
                }
            );
            return;
        }
        var studies = English.Count(index.Studies.Count, "study", "studies");
        terminal.Out.WriteLine(
            $"{given}: {studies}, {English.Count(written.Files, "file")}, {Wording.Size(written.Bytes)}"
        );
        terminal.Out.WriteLine($"SHA-256 {written.Sha256}");
    }
}
