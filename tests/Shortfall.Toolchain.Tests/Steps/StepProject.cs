using System.Text.Json.Nodes;
using Shortfall.Toolchain.Tests.Scripts;

namespace Shortfall.Toolchain.Tests.Steps;

/// <summary>Gives a <see cref="ScriptProject"/> studies with steps, and reads what became of them.</summary>
internal static class StepProject
{
    /// <summary>Writes each input's text into one file, in the order of the inputs' names.</summary>
    public const string GatherInPython = """
        import os

        def gather(inputs, out):
            with open(os.path.join(out, "all.txt"), "w") as target:
                for name, path in sorted(inputs.items()):
                    files = [path] if os.path.isfile(path) else sorted(f.path for f in os.scandir(path))
                    target.write("".join(open(file).read() for file in files))
        """;

    /// <summary>Writes how many rows its one input has, which is a CSV file.</summary>
    public const string CountInR = """
        count <- function(inputs, out) {
          write.csv(data.frame(rows = nrow(read.csv(inputs[[1]]))), file.path(out, "count.csv"), row.names = FALSE)
        }
        """;

    /// <summary>An entry of <c>steps</c>, on one line.</summary>
    public static string Step(string name, string file, string function, string? needs = null, string more = "")
    {
        var needed = needs is null ? "" : $", needs: [{needs}]";
        return $"{name}: {{ run: '{ScriptProject.Spec(file, function, more)}'{needed} }}";
    }

    /// <summary>Writes a study of one cell and the method plain.</summary>
    public static string StudyWith(this ScriptProject project, string name, params string[] steps) =>
        project.Write(
            $"{name}.yaml",
            $$"""
            kind: accuracy
            replications: 30
            grid: { distribution: normal, n: 50, level: 0.9 }
            methods: { plain: historical }
            steps: { {{string.Join(", ", steps)}} }
            """
        );

    /// <summary>Runs <c>report</c>, and returns how many steps ran and how many reports were rendered.</summary>
    public static (int Steps, int Reports) Report(this ScriptProject project, params string[] words)
    {
        var stages = JsonNode.Parse(project.Run(["report", "--json", .. words]).Succeeded().Out)!["stages"]!;
        return ((int)stages["steps"]!["ran"]!, (int)stages["render"]!["ran"]!);
    }

    public static string Read(this ScriptProject project, string path) => File.ReadAllText(project.Folder.PathOf(path));

    public static void Edit(this ScriptProject project, string name, string old, string edited)
    {
        var text = project.Read($"experiments/{name}");
        Assert.Contains(old, text);
        project.Folder.Write($"experiments/{name}", text.Replace(old, edited));
    }

    public static SortedDictionary<string, string> Reports(this ScriptProject project) =>
        FolderContents.Of(project.Folder.PathOf("reports"));
}
