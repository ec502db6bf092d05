using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Shortfall.Data.Sources;

namespace Shortfall.Data.Workbooks;

/// <summary>An xls or xlsb workbook. Formulas give their saved values, and error values are empty.</summary>
internal sealed class BinaryWorkbook : IWorkbook
{
    private readonly Stream file;

    static BinaryWorkbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public BinaryWorkbook(Stream file, Reading reading)
    {
        this.file = file;
        using var reader = OpenReader(reading);
        var sheets = new List<WorkbookSheet>();
        do
        {
            sheets.Add(new WorkbookSheet(sheets.Count, reader.Name ?? "", IsVisible: reader.VisibleState == "visible"));
        } while (Guarded(reader.NextResult, reading));
        Sheets = sheets;
    }

    public IReadOnlyList<WorkbookSheet> Sheets { get; }

    public RowReader Open(WorkbookSheet sheet, Reading reading)
    {
        var reader = OpenReader(reading);
        for (var i = 0; i < sheet.Index; i++)
            Guarded(reader.NextResult, reading);
        return new Rows(reader, reading);
    }

    public void Dispose() { }

    // The library meets a damaged workbook with exceptions of many types.
    private static T Guarded<T>(Func<T> read, Reading reading)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw reading.Error("the workbook has a password. Save a copy without one.");
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw reading.Error($"cannot read this as an Excel workbook: {UserText.Printable(exception.Message)}");
        }
    }

    private IExcelDataReader OpenReader(Reading reading)
    {
        file.Position = 0;
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
        return Guarded(() => ExcelReaderFactory.CreateReader(file, configuration), reading);
    }

    private sealed class Rows(IExcelDataReader reader, Reading reading) : RowReader
    {
        private int count;

        public override int Line => reader.Depth + 1;

        public override int Count => count;

        public override bool Read()
        {
            if (!Guarded(reader.Read, reading))
                return false;

            // The library pads every row to the sheet's widest, and that takes time even where the cells are empty.
            var cells = (long)Line * reader.FieldCount;
            if (cells > reading.Options.Limits.Cells)
                throw reading.Error("the sheet spans too many cells. Delete stray cells, or save it as xlsx.");
            count = reader.FieldCount;
            while (count > 0 && reader.IsDBNull(count - 1))
                count--;
            return true;
        }

        public override ReadOnlySpan<char> Text(int column) => Trim(Format(Value(column)));

        public override bool TryGetNumber(int column, out double number)
        {
            number = Value(column) switch
            {
                double real => real,
                int whole => whole,
                _ => double.NaN,
            };
            return double.IsFinite(number);
        }

        public override void Dispose() => reader.Dispose();

        // A time of day comes as a date in 1899.
        private object? Value(int column)
        {
            var value = column < Count ? reader.GetValue(column) : null;
            return value is DateTime { Year: 1899, Month: 12 } time ? time.TimeOfDay : value;
        }
    }
}
