using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Analysis;
using Shortfall.Documents.Text;
using Shortfall.Pipeline.Printing;
using Shortfall.Statistics;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Specs;
using Shortfall.Studies;
using Shortfall.Studies.Exports;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall sample</c>: the data that a study draws in one replication.</summary>
internal sealed class SampleCommand(Terminal terminal)
{
    private readonly Argument<string> spec = new("SPEC")
    {
        Description = "A value of the grid's distribution axis, such as \"student-t(df=4)\".",
    };
    private readonly Option<string> size = Number("--n", "N", "The sample size.");
    private readonly Option<string> seed = Number("--seed", "S", "The manifest's seed. Default: 1.");
    private readonly Option<string> replication = Number(
        "--replication",
        "I",
        "Which replication, from 0 as in 'export'. Default: 0."
    );

    private readonly Option<string> tail = new Option<string>("--tail")
    {
        Description = "The manifest's tail, for a script that takes it. Default: lower.",
    }.AcceptOnlyFromAmong("lower", "upper");

    public static Command Create(Terminal terminal) => new SampleCommand(terminal).Build();

    private static Option<string> Number(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    private Command Build()
    {
        size.Required = true;
        var command = new Command("sample", "Print the values that a study draws in one replication, one to a line.")
        {
            spec,
            size,
            seed,
            replication,
            tail,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult arguments)
    {
        var catalog = new ProjectCatalog(terminal.Folder, terminal.Warn);
        var values = ReplicationSample.Draw(
            CommandText.Parse(arguments.GetRequiredValue(spec), catalog.Create<DataGenerator>),
            arguments.GetRequiredValue(size),
            arguments.GetValue(seed) ?? "1",
            arguments.GetValue(replication) ?? "0",
            arguments.GetValue(tail) == "upper" ? Tail.Upper : Tail.Lower
        );
        if (arguments.WantsJson())
            terminal.WriteJson(new JsonObject { ["values"] = new JsonArray([.. values.Select(JsonField.Number)]) });
        else
            terminal.Out.WriteLine(string.Join(terminal.Out.NewLine, values.Select(NumberText.Format)));
    }
}
