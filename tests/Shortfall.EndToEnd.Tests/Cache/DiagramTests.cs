using Shortfall.Graph;
using Shortfall.Graph.Tests;
using Shortfall.Pipeline.Diagrams;

namespace Shortfall.EndToEnd.Tests.Cache;

public sealed class DiagramTests
{
    [Fact]
    public void A_diagram_shows_shared_series_and_what_is_stale_and_keeps_names_as_text()
    {
        using var project = new ToyProject();
        var toy = new Toy();
        project.Run(toy);
        Experiment[] experiments = [toy.ToExperiment(), new Toy("<b>#1") { Methods = "bc" }.ToExperiment()];
        var diagram = Diagram.Of(experiments, new(experiments, project.Store, project.Options.Out), everyTask: false);

        Assert.Equal(
            """
            flowchart LR
              classDef stale fill:#ffe08a,color:#000
              subgraph e1["toy"]
                n1["simulate 2 series"]
                n2["2 summaries"]
                n3["render"]
              end
              subgraph e2["#60;b#62;#35;1"]
                n4["simulate 1 series"]:::stale
                n5["2 summaries"]:::stale
                n6["render"]:::stale
              end
              n1 --> n2
              n2 --> n3
              n1 --> n5
              n4 --> n5
              n5 --> n6
            """,
            diagram.ToMermaid()
        );
        Assert.Contains(
            """n1 [label="say \"\\N\"", style=filled];""",
            new Diagram([new("n1", "toy", Stage.Render, "say \"\\N\"", IsStale: true)], []).ToDot()
        );
    }
}
