using System.Collections.Concurrent;
using Shortfall.Data;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.FileDistributions;

/// <summary>The distributions that read a user's file.</summary>
/// <remarks>They are handed the values, whose digest stands for the reader's code in their fingerprint.</remarks>
internal sealed class DataDistributions(InputFolder folder, Action<string>? warn)
{
    private static readonly Parameter[] Parameters = Array.ConvertAll(
        [
            Parameter.Text("file"),
            Parameter.Text("column").Optional(),
            Parameter.Choice("as", OptionWords.Of<DataKind>()).Optional(),
            Parameter.Choice("decimal", OptionWords.Of<DecimalMark>()).Optional(),
            Parameter.Choice("date-order", OptionWords.Of<DateOrder>()).Optional(),
            Parameter.Text("sheet").Optional(),
            Parameter.Text("encoding").Optional(),
            Parameter.Text("by").Optional(),
            Parameter.Text("missing").Optional(),
            Parameter.Text("from").Optional(),
            Parameter.Text("to").Optional(),
            Parameter.Integer("last", min: 1, max: int.MaxValue).Optional(),
        ],
        parameter => parameter with { Role = ParameterRole.SelectsData }
    );

    // The options compare their lists by reference, so the texts of the lists stand beside them.
    private readonly ConcurrentDictionary<
        (string File, string? Column, string? Missing, DataOptions Options),
        Observations
    > loaded = [];

    public Definition[] Definitions() => [Empirical.Define(Parameters, Load), Fitted.Define(Parameters, Load)];

    // A list in a spec is a sweep, so several codes stand in one text. Semicolons allow for decimal commas.
    private static string[] Codes(string? text) =>
        text?.Split(text.Contains(';') ? ';' : ',', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private Observations Load(Arguments given)
    {
        string? Optional(string name) => given.Has(name) ? given.Text(name) : null;
        var options = new DataOptions
        {
            As = OptionWords.Parse<DataKind>(Optional("as")),
            DecimalMark = OptionWords.Parse<DecimalMark>(Optional("decimal")),
            DateOrder = OptionWords.Parse<DateOrder>(Optional("date-order")),
            Sheet = Optional("sheet"),
            Encoding = Optional("encoding"),
            By = Optional("by"),
            InSpec = true,
        };
        try
        {
            int? last = given.Has("last") ? given.Integer("last") : null;
            options = options with { Period = Period.Parse(Optional("from"), Optional("to"), last, options) };
            return loaded.GetOrAdd((given.Text("file"), Optional("column"), Optional("missing"), options), key =>
                Load(key.File, key.Column, key.Options with { Missing = Codes(key.Missing) })
            );
        }
        catch (InputException exception)
        {
            throw given.Error("file", exception.Message);
        }
    }

    private Observations Load(string file, string? column, DataOptions options)
    {
        var path = folder.Resolve(file);
        var data = DataFile.Read(path, file, options with { Columns = column is null ? [] : [column] });
        if (data.Series is not [var series])
        {
            var names = UserText.Quote([.. data.Series.Select(each => each.Name)]);
            throw new Place(file).Error($"there are several series: {names}. Choose one with column=\"NAME\".");
        }

        // A study must not run on whichever series happens to be usable.
        if (data.LeftOut.Count > 0)
            throw new InputException($"{data.LeftOut[0]} Choose a series with column=\"NAME\".");
        foreach (var warning in data.Warnings.Concat(series.Warnings).Concat(data.Assumptions))
            warn?.Invoke($"{file}: {warning}");
        var name = UserText.Quote(series.Name);
        var kind = series.Kind.Word();
        if (series.Reason is not null)
            warn?.Invoke($"{file}: {name} was read as {kind}, since {series.Reason}. Confirm it with as={kind}.");

        return new Observations(series.Values, series.Tail, path);
    }
}
