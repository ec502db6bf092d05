using Shortfall.Data.Fields;
using Shortfall.Data.Sources;

namespace Shortfall.Data.Tables;

/// <summary>
/// Collects a column's numbers. Values such as 1.234 wait until another value shows the decimal mark.
/// </summary>
/// <param name="isNamed">Whether the user asked for this column.</param>
internal sealed class NumberColumn(Column column, bool isNamed, Reading reading)
{
    private readonly List<int> doubtful = [];
    private DecimalMark? mark = reading.Options.DecimalMark;

    // The first value that shows the decimal mark, and the first that leaves it open.
    private Example proof;
    private Example doubt;

    // The first value with a percent sign, and the first without one that is not zero.
    private Example percent;
    private Example plain;
    private DecimalMark doubtfulMark;
    private bool hasHundreds;

    // Nobody asked for the column, and it turns out to hold words after its empty beginning.
    private bool isText;

    public Column Column => column;

    /// <summary>One for each row of the table; NaN where it is missing.</summary>
    public Growing<double> Values { get; } = new();

    public bool HasPercentSigns => percent.Text is not null;

    public bool HasNumbers { get; private set; }

    /// <summary>The first reason why the column cannot be used, if any. It need not stop the other columns.</summary>
    public InputException? Fault { get; set; }

    /// <summary>Gives NaN for a missing value, and fails for a word.</summary>
    public bool TryRead(RowReader row, out ParsedNumber number)
    {
        var isNumber = row.TryGetNumber(column.Index, out var stored);
        number = new ParsedNumber(stored);
        var text = isNumber ? [] : row.Text(column.Index);
        isNumber = isNumber || (!isText && NumberParser.TryParse(text, out number));
        if (isNumber && !reading.MissingCodes.Contains(number.Value))
            return true;
        number = new ParsedNumber(double.NaN);
        if (isNumber || Field.IsMissing(text) || reading.MissingCodes.Contains(text))
            return true;
        isText |= column.Kind == FieldKind.Empty && plain.Text is null && !HasPercentSigns && !isNamed;
        return isText;
    }

    public InputException NotANumber(int line, ReadOnlySpan<char> text) =>
        reading.Error(
            line,
            $"{UserText.Quote(text)} in {column.Quoted} is not a number. "
                + $"Correct it; if it stands for a missing value, give {reading.Give("missing", "CODE")}."
                + (
                    text.Contains('\uFFFD')
                        ? $" If the file is not UTF-8, give {reading.Give("encoding", "NAME")}."
                        : ""
                )
        );

    public void Add(ParsedNumber number, RowReader row)
    {
        var value = number.Value;
        if (Fault is null && number.Mark is { } written && written != mark)
            value = Reconcile(number, written, row);
        if (number.IsPercent && percent.Text is null)
            percent = ExampleIn(row);
        if (!number.IsPercent && plain.Text is null && value != 0 && !double.IsNaN(value))
            plain = ExampleIn(row);
        HasNumbers |= !double.IsNaN(value);
        hasHundreds |= number.Mark is null && Math.Abs(value) is >= 100 and < 1000;
        Values.Add(value);
    }

    /// <summary>Settles what the column left open, once all its rows are in.</summary>
    public void Finish(FileTable table)
    {
        if (HasPercentSigns && plain.Text is not null)
        {
            Fault ??= reading.Error(
                Math.Max(percent.Line, plain.Line),
                $"{column.Quoted} has {percent} with a percent sign and {plain} without. "
                    + "Write all its values in one way."
            );
        }

        if (Fault is not null)
            return;
        if (HasPercentSigns)
            reading.Notes.Add($"Percentages in {column.Quoted} were read as fractions: 1% is 0.01.");
        if (doubtful.Count == 0 || (mark ?? MarkOfTable(table)) == doubtfulMark)
            return;
        foreach (var index in doubtful)
            Values[index] = AsThousands(Values[index], HasPercentSigns);
    }

    private static double AsThousands(double value, bool isPercent) =>
        isPercent ? Math.Round(value * 100_000) / 100 : Math.Round(value * 1000);

    private double Reconcile(ParsedNumber number, DecimalMark written, RowReader row)
    {
        if (number.MayBeThousands && mark is not null)
            return AsThousands(number.Value, number.IsPercent);
        if (number.MayBeThousands)
        {
            if (doubtful.Count == 0)
            {
                doubt = ExampleIn(row);
                doubtfulMark = written;
            }
            doubtful.Add(Values.Count);
            if (written != doubtfulMark)
                Fault = Undecided();
            return number.Value;
        }

        if (mark is null)
        {
            mark = written;
            proof = ExampleIn(row);
            return number.Value;
        }

        var other = proof.Text is null ? reading.Give("decimal", mark.Value.Word()) : proof.ToString();
        Fault = reading.Error(
            row.Line,
            $"{UserText.Quote(row.Text(column.Index))} in {column.Quoted} is written for a decimal {written.Word()}, "
                + $"unlike {other}. Write all its values in one way."
        );
        return number.Value;
    }

    private DecimalMark MarkOfTable(FileTable table)
    {
        if (table.ProvenMarks.Count == 1)
            return table.ProvenMarks[0];

        // Semicolons go with decimal commas, and 987 beside 1.003 speaks for thousands.
        if (doubtfulMark == DecimalMark.Comma || table.Separator == ';' || hasHundreds)
        {
            Fault = Undecided();
            return doubtfulMark;
        }

        reading.Assumptions.Add(
            $"The point in {doubt} was taken for a decimal point. "
                + $"If it marks thousands, give {reading.Give("decimal", "comma")}."
        );
        return DecimalMark.Point;
    }

    private InputException Undecided() =>
        reading.Error(
            doubt.Line,
            $"the {doubtfulMark.Word()} in {UserText.Quote(doubt.Text)}, in {column.Quoted}, "
                + "may mark decimals or thousands, "
                + $"and no other value settles it. Give {reading.Give("decimal", "point", "comma")}."
        );

    private Example ExampleIn(RowReader row) => new Example(row.Line, row.Text(column.Index).ToString());
}
