using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Loading;
using Shortfall.Pipeline.Printing;
using Shortfall.Studies;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall init</c>: writes the files of a new project.</summary>
internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "Where to start the project.",
            DefaultValueFactory = _ => ".",
        };
        var language = new Option<string>("--language")
        {
            Description = "Make it a study of your own estimator, with a script in this language to start from.",
        };
        language.AcceptOnlyFromAmong("r", "R", "python", "Python");
        language.HelpName = "r|python";
        var command = new Command("init", "Write an example study that runs in seconds. No file is overwritten.")
        {
            folder,
            language,
        };
        command.SetAction(arguments =>
        {
            var given = arguments.GetRequiredValue(folder);
            if (given.Length == 0)
                throw new InputException("DIR is empty");
            if (given.StartsWith('-'))
                throw new InputException($"unknown option '{given}'. See 'shortfall init --help'.");
            var root = Path.TrimEndingDirectorySeparator(terminal.FullPath(given));
            var files = Files(arguments.GetValue(language));
            var missing = files.Select(file => Path.Combine(root, file.Name)).Where(path => !Path.Exists(path));
            var rule = terminal.RuleFor(inputs: [], force: false);
            rule.Refuse(missing.Select(path => rule.ObstacleTo(path, isOurs: () => false)));

            List<string> written = [];
            List<string> kept = [];
            foreach (var (name, content) in files)
            {
                var path = Path.Combine(root, name);
                if (Path.Exists(path))
                {
                    kept.Add(terminal.Shorten(path));
                }
                else
                {
                    AtomicFile.Write(path, content);
                    written.Add(terminal.Shorten(path));
                }
            }

            if (arguments.WantsJson())
            {
                terminal.WriteJson(new JsonObject { ["written"] = ToJson(written), ["kept"] = ToJson(kept) });
                return;
            }
            written.ForEach(path => terminal.Out.WriteLine($"wrote {path}"));
            kept.ForEach(path => terminal.Out.WriteLine($"kept {path}, which was there already"));
            var changeFolder = root == terminal.Folder ? "" : $"cd {ArchiveIndex.Quote(given)} && ";
            terminal.Out.WriteLine($"Next: {changeFolder}shortfall report");
        });
        return command;
    }

    /// <param name="language">Null for the example without a script.</param>
    private static (string Name, byte[] Content)[] Files(string? language) =>
        [
            .. language is null ? [StudyFile("example.yaml", Example("example.yaml"))] : ScriptStudy(language),
            StudyFile("manifest.schema.json", ManifestSchema.Generate()),
            (".gitignore", "# The store, and the reports of presets\n.shortfall/\n/artifacts/\n"u8.ToArray()),
        ];

    private static (string Name, byte[] Content)[] ScriptStudy(string language)
    {
        var script = language is "r" or "R" ? "mine.R" : "mine.py";
        var manifest = Example("mine.yaml").Replace("SCRIPT_FILE", script, StringComparison.Ordinal);
        return [StudyFile("example.yaml", manifest), StudyFile(script, Example(script))];
    }

    private static (string Name, byte[] Content) StudyFile(string name, string text) =>
        (Path.Combine(ManifestPaths.DefaultFolder, name), Encoding.UTF8.GetBytes(text));

    private static string Example(string name)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream($"Example/{name}")!);
        return reader.ReadToEnd();
    }

    private static JsonArray ToJson(List<string> paths) => new JsonArray([.. paths.Select(path => (JsonNode)path)]);
}
