using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Shortfall.Analysis;
using Shortfall.Documents.Text;
using Shortfall.Pipeline.Printing;
using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Generators;
using Shortfall.Studies;

namespace Shortfall.Cli.Commands;

internal static class ExactCommand
{
    public static Command Create(Terminal terminal)
    {
        var spec = new Argument<string>("spec")
        {
            Description = "A distribution or process, such as \"student-t(df=4)\".",
        };
        var level = new Option<string[]>("--level")
        {
            Description = "The confidence level, such as 0.99. Repeat it for several.",
            Required = true,
        };
        var tail = new Option<string>("--tail")
        {
            Description = "lower for returns, upper for losses.",
            DefaultValueFactory = _ => "lower",
        };
        tail.AcceptOnlyFromAmong("lower", "upper");
        var command = new Command("exact", "Print the exact VaR and ES of a distribution or process.")
        {
            spec,
            level,
            tail,
        };
        command.SetAction(arguments =>
            Print(
                terminal,
                CommandText.Parse(
                    arguments.GetRequiredValue(spec),
                    new ProjectCatalog(terminal.Folder, terminal.Warn).Create<DataGenerator>
                ),
                CommandText.Levels(arguments.GetRequiredValue(level), level.Name),
                arguments.GetValue(tail) == "upper" ? Tail.Upper : Tail.Lower,
                arguments.WantsJson()
            )
        );
        return command;
    }

    private static void Print(Terminal terminal, DataGenerator generator, List<Level> levels, Tail tail, bool asJson)
    {
        if (generator.TruthSourceOf(RiskTarget.LongRun) != TruthSource.Exact)
            throw new InputException($"{generator} has no exact VaR and ES; a study estimates them by simulation");
        if (generator.WhyNoShortfall(tail) is { } reason)
            throw new InputException(reason);

        List<ExactValues> results = [.. levels.Select(level => Compute(generator, level, tail))];
        if (asJson)
        {
            terminal.WriteJson(ToJson(results));
            return;
        }

        foreach (var result in results)
        {
            if (result != results[0])
                terminal.Out.WriteLine();
            var scope = generator is Distribution ? "" : ", in the long run";
            terminal.Out.WriteLine($"{generator}, {tail.Name()} tail, level {result.Level}{scope}");

            // The long-run values of a process come from a grid, and have fewer digits.
            var format = generator is Distribution ? "G12" : "G6";
            foreach (var (_, label, value) in result.Rows.Where(row => !double.IsNaN(row.Value)))
                terminal.Out.WriteLine($"{label, -16}{value.ToString(format, CultureInfo.InvariantCulture)}");
        }
    }

    private static ExactValues Compute(DataGenerator generator, Level level, Tail tail)
    {
        var valueAtRisk = generator.ExactTruth(new RiskMeasure(IsShortfall: false, level, tail));
        var shortfall = generator.ExactTruth(new RiskMeasure(IsShortfall: true, level, tail));
        if (!double.IsFinite(valueAtRisk) || !double.IsFinite(shortfall))
            throw new InputException($"the VaR or ES of {generator} at level {level} is beyond the range of a double");

        var density = generator is Distribution distribution ? distribution.Density(valueAtRisk) : double.NaN;
        return new ExactValues(level, valueAtRisk, shortfall, density);
    }

    /// <summary>One level's values stand alone. Those of several are a list, in which each names its level.</summary>
    private static JsonObject ToJson(List<ExactValues> results)
    {
        if (results.Count == 1)
            return FieldsOf(results[0]);

        JsonArray list = [];
        foreach (var result in results)
        {
            var fields = FieldsOf(result);
            fields.Insert(0, "level", JsonField.Number((double)result.Level.Value));
            list.Add(fields);
        }

        return new JsonObject { ["results"] = list };
    }

    private static JsonObject FieldsOf(ExactValues result) =>
        new(result.Rows.Select(row => KeyValuePair.Create(row.Field, JsonField.Number(row.Value))));

    /// <param name="Density">At the VaR; NaN for a process or a discrete distribution.</param>
    private sealed record ExactValues(Level Level, double ValueAtRisk, double Shortfall, double Density)
    {
        public (string Field, string Label, double Value)[] Rows =>
            [("var", "VaR", ValueAtRisk), ("es", "ES", Shortfall), ("density_at_var", "Density at VaR", Density)];
    }
}
