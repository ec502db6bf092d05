using System.Text.Json.Nodes;
using Shortfall.Graph;
using Shortfall.Pipeline.Diagrams;

namespace Shortfall.EndToEnd.Tests.Cache;

/// <summary>The command graph, on a study of a data file that has a template and has been run.</summary>
public sealed class DiagramTests : IDisposable
{
    private const string Manifest = "experiments/small.yaml";
    private const string Data = "experiments/returns.csv";
    private const string Template = "experiments/templates/report.md.sbn";

    private readonly ScratchFolder folder = new();
    private readonly SmallStudy study = new() { Distribution = $"[normal, '{SmallStudy.ResampledReturns}']" };

    public DiagramTests()
    {
        folder.WriteReturns(worst: -0.5);
        folder.Write(Template, "mine");
        folder.Report(study);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Mermaid_shows_files_shared_series_what_has_changed_and_a_legend()
    {
        (study with { Name = "twin#1", Methods = "floor: historical(rule=floor), normal: normal" }).WriteTo(folder);
        folder.Write(Template, "edited");

        Assert.Equal(
            """
            flowchart LR
              classDef stale fill:#ffe08a,color:#000
              classDef changed fill:#ffb3a7,color:#000
              f1(["experiments/small.yaml"])
              f2(["experiments/returns.csv"])
              f3(["experiments/templates/report.md.sbn"]):::changed
              f4(["experiments/twin#35;1.yaml"])
              subgraph e1["small"]
                n1["simulate 4 series"]
                n2["2 summaries"]
                n3["render"]:::stale
              end
              subgraph e2["twin#35;1"]
                n4["simulate 2 series"]:::stale
                n5["2 summaries"]:::stale
                n6["render"]:::stale
              end
              n7["index of the reports"]:::stale
              subgraph legend["Legend"]
                key1(["your file"])
                key2(["your file, changed since the last run"]):::changed
                key3["up to date"]
                key4["would run"]:::stale
              end
              f1 --> n1
              f1 --> n3
              f2 --> n1
              f2 --> n4
              f3 --> n3
              f3 --> n6
              f4 --> n1
              f4 --> n4
              f4 --> n6
              n1 --> n2
              n2 --> n3
              n1 --> n5
              n4 --> n5
              n5 --> n6
              n3 --> n7
              n6 --> n7
            """,
            Text("graph").Replace("#92;", "/")
        );
    }

    [Fact]
    public void Dot_with_every_task_shows_which_of_them_a_changed_file_reaches()
    {
        folder.WriteReturns(worst: -0.6);

        Assert.Equal(
            """
            digraph shortfall {
              rankdir=LR;
              node [shape=box, fillcolor="#ffe08a"];
              f1 [label="experiments/small.yaml", shape=note, fillcolor="#ffb3a7"];
              f2 [label="experiments/returns.csv", shape=note, fillcolor="#ffb3a7", style=filled];
              f3 [label="experiments/templates/report.md.sbn", shape=note, fillcolor="#ffb3a7"];
              subgraph cluster_e1 {
                label="small";
                n1 [label="simulate normal n=100"];
                n2 [label="simulate empirical(file=\"returns.csv\",as=returns) n=100", style=filled];
                n3 [label="summarize normal n=100 level=0.95"];
                n4 [label="summarize empirical(file=\"returns.csv\",as=returns) n=100 level=0.95", style=filled];
                n5 [label="render", style=filled];
              }
              n6 [label="index of the reports", style=filled];
              subgraph cluster_legend {
                label="Legend";
                key1 [label="your file", shape=note, fillcolor="#ffb3a7"];
                key2 [label="your file, changed since the last run", shape=note, fillcolor="#ffb3a7", style=filled];
                key3 [label="up to date"];
                key4 [label="would run", style=filled];
              }
              f1 -> n1;
              f1 -> n2;
              f1 -> n5;
              f2 -> n2;
              f3 -> n5;
              n1 -> n3;
              n2 -> n4;
              n3 -> n5;
              n4 -> n5;
              n5 -> n6;
            }
            """,
            Text("graph", "--tasks", "--format", "dot").Replace(@"\\", "/")
        );
    }

    [Fact]
    public void Json_gives_each_file_its_role_and_the_nodes_that_read_it()
    {
        var graph = Json();
        var labels = Items(graph, "nodes").ToDictionary(node => (string)node["id"]!, node => (string)node["label"]!);

        string[] files =
        [
            $"manifest {Manifest}: simulate 4 series, render",
            $"data {Data}: simulate 4 series",
            $"template {Template}: render",
        ];
        Assert.Equal(files, Items(graph, "files").Select(Describe));

        // Users' scripts look up both ends of an edge among the nodes, so no edge starts at a file.
        string[] edges = ["simulate 4 series > 2 summaries", "2 summaries > render", "render > index of the reports"];
        Assert.Equal(edges, Items(graph, "edges").Select(edge => $"{LabelOf(edge["from"])} > {LabelOf(edge["to"])}"));

        string LabelOf(JsonNode? id) => labels[(string)id!];

        string Describe(JsonNode file) =>
            $"{file["role"]} {PathOf(file)}: {string.Join(", ", Items(file, "to").Select(LabelOf))}";
    }

    [Theory]
    [InlineData(Manifest, "baseline: floor\n")]
    [InlineData(Data, "-0.1\n")]
    [InlineData(Template, "edited")]
    public void Only_the_file_that_has_changed_is_marked_until_the_next_run(string path, string addition)
    {
        File.AppendAllText(folder.PathOf(path), addition);
        Assert.Equal([path], ChangedFiles());

        folder.Report();
        Assert.Empty(ChangedFiles());
        Assert.DoesNotContain(Items(Json(), "nodes"), node => (bool)node["stale"]!);
    }

    [Fact]
    public void A_new_template_is_marked()
    {
        const string Added = "experiments/templates/report.tex.sbn";
        folder.Write(Added, "mine");
        Assert.Equal([Added], ChangedFiles());
    }

    [Fact]
    public void An_edit_that_makes_nothing_stale_is_not_marked()
    {
        File.AppendAllText(folder.PathOf(Manifest), "# a comment\n");
        Assert.Empty(ChangedFiles());
    }

    [Fact]
    public void No_file_is_marked_for_a_report_or_a_store_that_is_lost()
    {
        Directory.Delete(folder.PathOf("reports"), recursive: true);
        Assert.Empty(ChangedFiles());

        Directory.Delete(folder.PathOf(".shortfall"), recursive: true);
        Assert.Empty(ChangedFiles());
        Assert.All(Items(Json(), "nodes"), node => Assert.True((bool)node["stale"]!));
    }

    [Fact]
    public void Names_stay_text_in_both_formats()
    {
        var box = new NodeBox("n1", Study: "small", Stage.Render, Label: """say "<b>\N" """, IsStale: false);
        var diagram = new Diagram([box], Edges: [], Files: [], FileEdges: []);

        Assert.Contains("""n1["say #34;#60;b#62;#92;N#34; "]""", diagram.ToMermaid());
        Assert.Contains("""n1 [label="say \"<b>\\N\" "];""", diagram.ToDot());
    }

    private static IEnumerable<JsonNode> Items(JsonNode parent, string name) => parent[name]!.AsArray()!;

    private static string PathOf(JsonNode file) => ((string)file["path"]!).Replace('\\', '/');

    private string Text(params string[] arguments) => folder.Run(arguments).Succeeded().Out.TrimEnd();

    private JsonNode Json() => folder.Run("graph", "--json").Succeeded().Json;

    private IEnumerable<string> ChangedFiles() =>
        Items(Json(), "files").Where(file => (bool)file["changed"]!).Select(PathOf);
}
