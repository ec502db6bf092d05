using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall restore</c>: unpacks an archive, and on request renders its stored results.</summary>
internal static class RestoreCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = ArchiveFile.Argument();
        var to = WorkspaceOptions.Text("--to", "DIR", "The folder to unpack into.");
        to.Required = true;
        var render = new Option<bool>("--render")
        {
            Description =
                "Render DIR/reports from the stored results, with this version and any edits in DIR. "
                + "Simulates nothing.",
        };
        var force = new ForceOption();
        var allowScripts = ArchiveFile.AllowScripts();
        var command = new Command("restore", "Check an archive and unpack it into a project folder.")
        {
            file,
            to,
            render,
            force,
            allowScripts,
        };

        command.SetAction(arguments =>
        {
            var given = arguments.GetRequiredValue(file);
            try
            {
                Restore(arguments, given);
            }
            catch (InvalidDataException exception)
            {
                throw new InputException($"cannot restore {given}: {exception.Message}");
            }
        });
        return command;

        void Restore(ParseResult arguments, string given)
        {
            var target = arguments.GetRequiredValue(to);
            var renders = arguments.GetValue(render);
            using var interruption = new Interruption();
            using var stream = ArchiveFile.Open(terminal, given);
            using var archive = new ArchiveReader(stream);
            CheckFiles(terminal, archive, given, interruption.Token);
            if (!arguments.GetValue(allowScripts))
                ScriptGuard.RefuseScripts(archive);

            var folder = Path.TrimEndingDirectorySeparator(terminal.FullPath(target));
            using var restorer = new Restorer(terminal, archive, folder, force.RuleOf(terminal, arguments, [given]));
            if (renders)
                restorer.UnpackAndRender(interruption.Token);
            else
                restorer.Unpack(interruption.Token);

            var isCurrent = restorer.IsCurrent(renders);
            if (arguments.WantsJson())
            {
                terminal.WriteJson(
                    new JsonObject
                    {
                        ["folder"] = target,
                        ["files"] = archive.Names.Count,
                        ["current"] = isCurrent,
                    }
                );
                return;
            }

            var studies = English.Count(archive.Index.Studies.Count, "study", "studies");
            terminal.Out.WriteLine($"Restored {studies} to {target}");
            terminal.Out.WriteLine(NextStep(archive.Index, target, renders, isCurrent));
        }
    }

    private static string NextStep(ArchiveIndex index, string target, bool hasRendered, bool isCurrent)
    {
        if (hasRendered)
            return $"Rendered the stored results: {Path.Combine(target, "reports", "index.html")}";
        if (isCurrent)
            return $"There, this renders the reports again and simulates nothing: {index.ReportCommand}";
        return "Other code made it, so 'shortfall report' would compute it again. "
            + "To render its stored results, add --render.";
    }

    /// <exception cref="IOException">A file of the archive is damaged.</exception>
    private static void CheckFiles(
        Terminal terminal,
        ArchiveReader archive,
        string given,
        CancellationToken cancellation
    )
    {
        var problems = archive.Check(cancellation);
        if (problems.Count > 0)
        {
            ArchiveFile.PrintProblems(terminal, given, problems);
            throw new IOException($"{given} is damaged, and nothing was restored");
        }

        // Reading the index checks it, which must happen before anything is written.
        _ = archive.Manifests();
    }
}
