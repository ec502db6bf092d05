using Shortfall.Data;
using Shortfall.Documents.Tables;
using Shortfall.Documents.Text;
using Shortfall.Statistics.Backtesting;
using Shortfall.Statistics.Specs;

namespace Shortfall.Analysis.Backtests.Output;

/// <summary>The tables of one series at one level, which the terminal and the report both show.</summary>
internal sealed class BacktestTables(SeriesBacktest backtest)
{
    private const int WidestHeadings = 80;

    // Methods head the columns of the tests. If their specs are too long for that, they go by numbers.
    private readonly bool areNumbered = backtest.Methods.Sum(method => method.Method.Length + 2) > WidestHeadings;

    public Table[] All => [Exceptions(), Tests(), Scores()];

    private static Numeral PValue(BacktestResult result)
    {
        const double Smallest = 0.001;
        if (!result.IsDefined)
            return Numeral.Missing;
        var number = Numeral.Formatted(Math.Max(result.PValue, Smallest), "0.000");
        if (result.PValue < Smallest)
            number = number with { Whole = $"<{number.Whole}" };
        return BacktestVerdicts.Rejects(result) ? number.FollowedBy("*") : number;
    }

    private static Numeral LastYear(MethodBacktest method)
    {
        if (method.BaselOfLastYear is null)
            return Numeral.Missing;
        var verdict = method.BaselOfLastYear.Value;
        var plus = verdict.PlusFactor > 0 ? $", plus factor {NumberText.Format(verdict.PlusFactor.Value)}" : "";
        return Numeral.Word($"{verdict.Exceptions}, {verdict.Zone.Word()}{plus}");
    }

    /// <summary>These tables have a hyphen, and no minus sign, in an exponent and before a whole number.</summary>
    private static Numeral WithHyphens(Numeral number) =>
        number.Fraction.IsEmpty
            ? Numeral.Word(number.ToString())
            : number with
            {
                Fraction = number.Fraction.ToString().Replace('−', '-'),
            };

    private TableRow Row(MethodBacktest method, int index, IEnumerable<Numeral> numbers) =>
        TableRow.Of([areNumbered ? $"({index + 1}) {method.Method}" : method.Method], numbers);

    private Table Exceptions()
    {
        static Numeral[] NumbersOf(MethodBacktest method) =>
            [
                Numeral.Count(method.Record.Count),
                Numeral.Count(method.Record.Exceptions),
                WithHyphens(BacktestVerdicts.Expected(method.Record)),
                method.Basel is null ? Numeral.Missing : Numeral.Word(method.Basel.Value.Zone.Word()),
                LastYear(method),
            ];

        string[] headings = ["days", "exceptions", "expected", "zone", "last 250 days"];
        var rows = backtest.Methods.Select((method, index) => Row(method, index, NumbersOf(method)));
        return Table.Of("exceptions", "Exceptions, and the Basel zone", ["method"], headings, rows);
    }

    private Table Tests()
    {
        TableRow RowOf(string test) =>
            TableRow.Of([test], backtest.Methods.Select(method => PValue(method.ResultOf(test))));

        var headings = backtest.Methods.Select((method, index) => areNumbered ? $"({index + 1})" : method.Method);
        var rows = backtest.Methods[0].Tests.Select(test => RowOf(test.Name));
        var table = Table.Of("tests", "P-values of the tests; * rejects at 5%", ["test"], headings, rows);
        return table with { Notes = string.Join(' ', BacktestVerdicts.Explanations(backtest)) };
    }

    private Table Scores()
    {
        var hasRivals = backtest.Methods.Count > 1;
        IEnumerable<Numeral> NumbersOf(MethodBacktest method)
        {
            foreach (var (column, score) in method.Scores.Index())
            {
                yield return Mean(score, column);
                if (hasRivals)
                    yield return score.Best == method.Method ? Numeral.Word("best") : PValue(score.AgainstBest);
            }
        }

        string[] HeadingsOf(ComparedScore score) => hasRivals ? [score.Name, "against the best"] : [score.Name];

        var headings = backtest.Methods[0].Scores.SelectMany(HeadingsOf);
        var rows = backtest.Methods.Select((method, index) => Row(method, index, NumbersOf(method)));
        var comparison = hasRivals ? ", and the Diebold–Mariano p-value of the gap to the best" : "";
        return Table.Of("scores", $"Scores, where lower is better{comparison}", ["method"], headings, rows);
    }

    /// <summary>With the same decimals throughout its column: five digits of the largest.</summary>
    private Numeral Mean(ComparedScore score, int column)
    {
        if (score.Mean.Reason is not null)
            return Numeral.Missing;
        var largest = backtest.Methods.Max(method => Math.Abs(method.Scores[column].Mean.Value));
        var exponent = largest > 0 ? (int)Math.Floor(Math.Log10(largest)) : 0;
        var format = exponent is < -8 or > 14 ? "0.0000e0" : $"F{Math.Max(0, 4 - exponent)}";
        return WithHyphens(Numeral.Formatted(score.Mean.Value, format));
    }
}
