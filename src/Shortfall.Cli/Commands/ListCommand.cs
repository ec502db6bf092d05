using System.CommandLine;
using System.Text.Json.Nodes;
using Shortfall.Pipeline.Printing;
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
            var categories = new ProjectCatalog(terminal.Folder).Entries.GroupBy(entry => entry.Noun);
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

    private static string Field(IGrouping<string, CatalogEntry> category) => Plural(category).Replace(' ', '_');

    private static string Plural(IGrouping<string, CatalogEntry> category) =>
        category.Key + (category.Key.EndsWith('s') ? "es" : "s");

    private static JsonNode? ToJson(IGrouping<string, CatalogEntry> category) =>
        new JsonArray([
            .. category.Select(entry => new JsonObject
            {
                ["name"] = entry.Name,
                ["summary"] = entry.Summary,
                ["parameters"] = new JsonArray([
                    .. entry.Parameters.Select(parameter => new JsonObject
                    {
                        ["name"] = parameter.Name,
                        ["expects"] = parameter.Expects,
                        ["required"] = parameter.IsRequired,
                        ["default"] = parameter.Default,
                    }),
                ]),
            }),
        ]);

    private static string ToText(IGrouping<string, CatalogEntry> category)
    {
        using var text = new StringWriter();
        text.WriteLine($"{char.ToUpperInvariant(category.Key[0])}{Plural(category)[1..]}");
        foreach (var entry in category)
        {
            text.WriteLine($"  {entry.Name, -23} {entry.Summary}");
            foreach (var parameter in entry.Parameters)
                text.WriteLine($"      {parameter.Name, -21} {parameter.Expects}; {UsageOf(parameter)}");
        }

        return text.ToString();
    }

    private static string UsageOf(CatalogParameter parameter)
    {
        if (parameter.IsRequired)
            return "required";
        return parameter.Default is null ? "optional" : $"default {parameter.Default}";
    }
}
