using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Pipeline.Printing;
using Shortfall.Statistics.Specs;
using Shortfall.Studies;

namespace Shortfall.Cli.Commands;

/// <summary><c>shortfall list</c>: prints the catalogue of what a spec can name.</summary>
internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("list", "List every distribution, estimator and interval, with its parameters.");
        command.SetAction(arguments =>
        {
            var categories = ProjectCatalog.For(terminal.Folder).Categories;
            if (arguments.WantsJson())
            {
                terminal.WriteJson(
                    new JsonObject(
                        categories.Select(category => KeyValuePair.Create(Field(category), ToJson(category)))
                    )
                );
            }
            else
            {
                terminal.Out.Write(string.Join(Environment.NewLine, categories.Select(ToText)));
            }
        });
        return command;
    }

    private static string Field(Category category) => Plural(category).Replace(' ', '_');

    private static string Plural(Category category) => category.Noun + (category.Noun.EndsWith('s') ? "es" : "s");

    private static JsonNode? ToJson(Category category) =>
        new JsonArray([
            .. category.Definitions.Select(definition => new JsonObject
            {
                ["name"] = definition.Name,
                ["summary"] = definition.Summary,
                ["parameters"] = new JsonArray([
                    .. definition.Parameters.Select(parameter => new JsonObject
                    {
                        ["name"] = parameter.Name,
                        ["expects"] = parameter.Expects,
                        ["required"] = parameter.IsRequired,
                        ["default"] = parameter.Default?.ToString(),
                    }),
                ]),
            }),
        ]);

    private static string ToText(Category category)
    {
        using var text = new StringWriter();
        text.WriteLine($"{char.ToUpperInvariant(category.Noun[0])}{Plural(category)[1..]}");
        foreach (var definition in category.Definitions)
        {
            text.WriteLine($"  {definition.Name, -23} {definition.Summary}");
            foreach (var parameter in definition.Parameters)
                text.WriteLine($"      {parameter.Name, -21} {parameter.Expects}; {UsageOf(parameter)}");
        }

        return text.ToString();
    }

    private static string UsageOf(Parameter parameter)
    {
        if (parameter.IsRequired)
            return "required";
        return parameter.Default is null ? "optional" : $"default {parameter.Default}";
    }
}
