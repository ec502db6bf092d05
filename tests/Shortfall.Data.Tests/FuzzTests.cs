using System.Globalization;
using System.Text;
using CsCheck;
using Shortfall.Data.Fields;
using static Shortfall.Data.Tests.Files;

namespace Shortfall.Data.Tests;

/// <summary>
/// Random input ends in a result or a refusal, never in another exception or a hang. The environment variable
/// SHORTFALL_FUZZ multiplies the number of cases.
/// </summary>
public class FuzzTests
{
    private static readonly int Multiplier = int.Parse(
        Environment.GetEnvironmentVariable("SHORTFALL_FUZZ") ?? "1",
        CultureInfo.InvariantCulture
    );

    private static readonly Gen<string> Scraps = AnyOf(
        "0|1|2|00|01|12|13|24|31|53|60|99|112|999|1000|1899|2024|8999|9999|20240131|240131|99999999999999999999|"
            + "-|+|.|,|:|/|'| |(|)|%|$|−|e|E308|e-400|T|Z|Q|W|PM|Jan|Dec|Mon|年|１|USD|\u00A0"
    );

    private static readonly Gen<string> Fields = Scraps.Array[0, 8].Select(scraps => string.Concat(scraps));

    private static readonly Gen<string> Headings = AnyOf(
        "|Date|Close|Open|High|Ticker|id|Year|Month|Day|Time|ret|loss|Volume|Probability|Total|10 Yr|x|0|2024-01-01"
    );

    // Each gives a column's field from its row number.
    private static readonly Gen<Func<int, string>> Columns = OneOf<Func<int, string>>(
        row => $"{new DateTime(2024, 1, 1).AddDays(row):yyyy-MM-dd}",
        row => $"{new DateTime(2024, 1, 1).AddDays(-row / 2):dd/MM/yy}",
        row => $"{new DateTime(1999, 12, 1).AddDays(row * row):yyMMdd}",
        row => $"{1_700_000_000 + (row * 86_400)}",
        row => $"{2000 + row}",
        row => $"{(row % 12) + 1}",
        row => $"{row % 24}:30",
        row => $"{100 + Math.Sin(row / 5.0):0.000}",
        row => $"{Math.Sin(row * row) / 50}",
        row => $"{Math.Sin(row * row)}e308",
        row => row % 2 == 0 ? "AAA" : "BBB",
        _ => "0",
        _ => ""
    );

    private static readonly Gen<string> Tables = Gen.Select(
        Gen.Select(Headings, Columns).Array[1, 6],
        Gen.Int[0, 45],
        AnyOf(",|;|\t| "),
        (columns, rows, separator) =>
        {
            var header = string.Join(separator, columns.Select(column => column.Item1));
            var lines = Enumerable
                .Range(0, rows)
                .Select(row => string.Join(separator, columns.Select(column => column.Item2(row))));
            return string.Join('\n', lines.Prepend(header));
        }
    );

    private static readonly Gen<(int At, int Removed, string Inserted)[]> Edits = Gen.Select(
        Gen.Int[0, 100_000],
        Gen.Int[0, 12],
        Gen.OneOf(Fields, AnyOf("\n|\n\n|\"|,|;|#|\0|[|{|}|<|null|\nTotal,1\n"))
    ).Array[0, 4];

    private static readonly Gen<DataOptions> Options = OneOf(
        new DataOptions(),
        new DataOptions(),
        new DataOptions { As = DataKind.Prices },
        new DataOptions { As = DataKind.Returns, DateOrder = DateOrder.Ymd },
        new DataOptions { As = DataKind.Losses, DecimalMark = DecimalMark.Comma },
        new DataOptions
        {
            By = "1",
            Missing = ["0", "AAA"],
            Period = new Period(Last: 5),
        },
        new DataOptions { ExtraColumns = ["3"], Period = new Period(Start: new DateTime(2024, 1, 9)) },
        new DataOptions { Columns = ["2"], DateOrder = DateOrder.None }
    );

    [Fact]
    public void A_number_is_finite_or_refused() =>
        Fields.ForAll(5000 * Multiplier, text =>
            Assert.True(!NumberParser.TryParse(text, out var number) || double.IsFinite(number.Value))
        );

    [Fact]
    public void A_date_is_in_the_calendar_or_refused() =>
        Gen.Select(Fields, Gen.Bool)
            .ForAll(5000 * Multiplier, given =>
            {
                if (DateParser.TryParseTime(given.Item1, out var time))
                    Assert.InRange(time, 0, 26 * TimeSpan.TicksPerHour);
                if (DateParser.TryParse(given.Item1, yearFirst: given.Item2, out var date))
                    Assert.InRange(date.Day, 1, DateTime.DaysInMonth(date.Year == 0 ? 2000 : date.Year, date.Month));
            });

    [Fact]
    public void A_table_is_read_or_refused() =>
        Gen.Select(Tables, Edits, Options, (table, edits, options) => (Text: Edit(table, edits), Options: options))
            .ForAll(1000 * Multiplier, given => ReadOrRefuse(Encoding.UTF8.GetBytes(given.Text), given.Options));

    [Fact]
    public void A_sheet_is_read_or_refused()
    {
        var rows = Enumerable
            .Range(1, 5)
            .Select(i => $"<row r='{i}'><c r='A{i}' s='1'><v>4500{i}</v></c><c r='B{i}'><f>1</f><v>1{i}</v></c></row>");
        var sheet = string.Concat(rows);
        Gen.Select(Edits, Options, (edits, options) => (Rows: Edit(sheet, edits), Options: options))
            .ForAll(200 * Multiplier, given => ReadOrRefuse(WorkbookOfXml(given.Rows), given.Options));
    }

    [Fact]
    public void Json_is_read_or_refused() =>
        Gen.Select(OneOf(JsonTests.Shapes), Edits, Options, (json, edits, options) =>
                (Text: Edit(json, edits), Options: options)
            )
            .ForAll(500 * Multiplier, given => ReadOrRefuse(Encoding.UTF8.GetBytes(given.Text), given.Options));

    private static void ReadOrRefuse(byte[] file, DataOptions options)
    {
        Exception? thrown = null;
        var thread = new Thread(() => thrown = Record.Exception(() => ReadFiniteValues(file, options)))
        {
            IsBackground = true,
        };
        thread.Start();
        Assert.True(thread.Join(TimeSpan.FromMinutes(1)), "The reader hangs.");
        Assert.True(thrown is null or InputException, thrown?.ToString());
    }

    private static void ReadFiniteValues(byte[] file, DataOptions options)
    {
        var data = Read(file, options);
        Assert.NotEmpty(data.Series);
        Assert.All(data.Series, series => Assert.Equal(series.Values.Length, series.Lines.Count));
        Assert.All(data.Series, series => Assert.True(series.Values.Length > 0 && series.Values.All(double.IsFinite)));
    }

    private static string Edit(string original, (int At, int Removed, string Inserted)[] edits)
    {
        var text = new StringBuilder(original);
        foreach (var edit in edits)
        {
            var at = edit.At % (text.Length + 1);
            text.Remove(at, Math.Min(edit.Removed, text.Length - at)).Insert(at, edit.Inserted);
        }

        return text.ToString();
    }

    private static Gen<string> AnyOf(string choices) => OneOf(choices.Split('|'));

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);
}
