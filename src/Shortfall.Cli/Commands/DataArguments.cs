using System.CommandLine;
using Shortfall.Data;
using Shortfall.Data.Portfolios;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Cli.Commands;

/// <summary>
/// The file argument and the options that say how to read it, for every command that reads a user's data.
/// </summary>
internal sealed class DataArguments
{
    private const string StandardInput = "-";

    private readonly Argument<string> file = new("file")
    {
        Description = "CSV, TSV, Excel, Parquet or JSON; - reads standard input.",
    };
    private readonly Option<string[]> columns = Valued<string[]>(
        "--column",
        "NAME",
        "A column by name or position, or a ticker. Default: the close, or every series."
    );
    private readonly Option<string> kind = Choice<DataKind>(
        "--as",
        "What the values are. Default: inferred, where it is clear."
    );
    private readonly Option<string> by = Valued<string>(
        "--by",
        "COLUMN",
        "The column that tells stacked series apart, or none. Default: found, where it is plain."
    );
    private readonly Option<string[]> missing = Valued<string[]>(
        "--missing",
        "CODE",
        "A code that stands for a missing value, such as -99."
    );
    private readonly Option<string> from = Valued<string>("--from", "DATE", "The first day, month or year to use.");
    private readonly Option<string> to = Valued<string>("--to", "DATE", "The last day, month or year to use.");
    private readonly Option<int?> last = Valued<int?>("--last", "N", "Use only the last N returns or losses.");
    private readonly Option<string> weights = Valued<string>(
        "--weights",
        "A=0.6,B=0.4|equal",
        "Combine columns or tickers into a portfolio. Weights may be negative, or amounts of money."
    );
    private readonly Option<string> decimalMark = Choice<DecimalMark>(
        "--decimal",
        "The decimal mark, if the file leaves it open."
    );
    private readonly Option<string> dateOrder = Choice<DateOrder>(
        "--date-order",
        "How to read 01/02/03; none takes the rows as they stand."
    );
    private readonly Option<string> sheet = Valued<string>(
        "--sheet",
        "NAME",
        "A workbook's sheet, by name or position."
    );
    private readonly Option<string> encoding = Valued<string>(
        "--encoding",
        "NAME",
        "The code page of text that is not Unicode."
    );

    public void AddTo(Command command)
    {
        command.Add(file);
        Option[] options =
        [
            columns,
            kind,
            by,
            missing,
            from,
            to,
            last,
            weights,
            decimalMark,
            dateOrder,
            sheet,
            encoding,
        ];
        foreach (var option in options)
            command.Add(option);
    }

    /// <summary>What messages call the file.</summary>
    public string FileName(ParseResult arguments)
    {
        var path = arguments.GetRequiredValue(file);
        return path == StandardInput ? "standard input" : path;
    }

    /// <summary>The file that is read, which no output may replace; none for standard input.</summary>
    public string[] Inputs(ParseResult arguments)
    {
        var path = arguments.GetRequiredValue(file);
        return path is StandardInput or "" ? [] : [path];
    }

    public DataOptions Options(ParseResult arguments)
    {
        var positions = arguments.GetValue(weights);
        var options = new DataOptions
        {
            Columns = arguments.GetValue(columns)!,
            As = OptionWords.Parse<DataKind>(arguments.GetValue(kind)),
            By = arguments.GetValue(by),
            Missing = arguments.GetValue(missing)!,
            Weights = positions is null ? null : PortfolioWeights.Parse(positions),
            DecimalMark = OptionWords.Parse<DecimalMark>(arguments.GetValue(decimalMark)),
            DateOrder = OptionWords.Parse<DateOrder>(arguments.GetValue(dateOrder)),
            Sheet = arguments.GetValue(sheet),
            Encoding = arguments.GetValue(encoding),
        };
        var period = Period.Parse(arguments.GetValue(from), arguments.GetValue(to), arguments.GetValue(last), options);
        return options with { Period = period };
    }

    /// <param name="options">In place of <see cref="Options"/>, for a command that adds to them.</param>
    public DataSet Read(ParseResult arguments, Terminal terminal, DataOptions? options = null)
    {
        options ??= Options(arguments);
        var path = arguments.GetRequiredValue(file);
        if (path.Length == 0)
            throw new InputException("The file's name is empty.");
        if (path != StandardInput)
            return DataFile.Read(terminal.FullPath(path), path, options);
        using var input = terminal.OpenInput();
        return DataFile.Read(input, FileName(arguments), options);
    }

    public static Option<T> Valued<T>(string name, string value, string description) =>
        new Option<T>(name) { HelpName = value, Description = description };

    private static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(OptionWords.Of<T>());
}
