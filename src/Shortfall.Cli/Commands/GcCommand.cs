using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Graph.Housekeeping;
using Shortfall.Pipeline.Printing;
using Shortfall.Pipeline.Running;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall gc</c>: finds the store's <see cref="Garbage"/>, and removes it.</summary>
internal static class GcCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new WorkspaceOptions();
        var dryRun = new Option<bool>("--dry-run") { Description = "Only list what would be removed." };
        var command = new Command("gc", "Remove from the store what no manifest needs, and check the rest.")
        {
            options.Store,
            dryRun,
        };
        command.SetAction(arguments =>
        {
            var store = options.Read(terminal, arguments).OpenStore();
            var garbage = Cleanup.Find(terminal, store);
            var isDry = arguments.GetValue(dryRun);
            if (!isDry)
                garbage.Remove(store);

            if (garbage.Damaged > 0)
                terminal.Warn($"{English.Count(garbage.Damaged, "artifact")} damaged; 'shortfall report' mends that");
            var paths = garbage
                .Files.Select(file => terminal.Shorten(file.Path))
                .Order(StringComparer.Ordinal)
                .ToList();
            if (arguments.WantsJson())
            {
                terminal.WriteJson(
                    new JsonObject
                    {
                        ["dry_run"] = isDry,
                        ["removed"] = ToJson(garbage.Files),
                        ["kept"] = ToJson(garbage.Kept),
                        ["damaged"] = garbage.Damaged,
                        ["paths"] = new JsonArray([.. paths.Select(path => (JsonNode)path)]),
                    }
                );
            }
            else
            {
                terminal.Out.WriteLine(
                    isDry
                        ? $"Would remove {Describe(garbage.Files)} and keep {Describe(garbage.Kept)}."
                        : $"Removed {Describe(garbage.Files)} and kept {Describe(garbage.Kept)}."
                );
                if (isDry)
                    paths.ForEach(terminal.Out.WriteLine);
            }
        });
        return command;
    }

    private static string Describe(IReadOnlyList<StoredFile> files) =>
        $"{English.Count(files.Count, "file")} ({Wording.Size(files.Sum(file => file.Bytes))})";

    private static JsonObject ToJson(IReadOnlyList<StoredFile> files) =>
        new JsonObject() { ["files"] = files.Count, ["bytes"] = files.Sum(file => file.Bytes) };
}
