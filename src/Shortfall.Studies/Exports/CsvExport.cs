using System.Globalization;
using System.Text;
using Shortfall.Documents.Text;
using Shortfall.Graph;

namespace Shortfall.Studies.Exports;

/// <summary>Writes frames with the same columns as one CSV table. Numbers keep every digit.</summary>
public static class CsvExport
{
    /// <returns>The number of rows.</returns>
    public static long Write(Stream target, IEnumerable<Frame> frames)
    {
        using var writer = new StreamWriter(target, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        var rows = 0L;
        foreach (var (index, frame) in frames.Index())
        {
            if (index == 0)
                writer.Write($"{string.Join(',', frame.Columns.Select(column => column.Name))}\n");
            for (var row = 0; row < frame.Rows; row++)
                WriteRow(writer, frame, row);
            rows += frame.Rows;
        }

        return rows;
    }

    private static void WriteRow(StreamWriter writer, Frame frame, int row)
    {
        Span<char> digits = stackalloc char[32];
        for (var column = 0; column < frame.Columns.Count; column++)
        {
            if (column > 0)
                writer.Write(',');
            var values = frame.Columns[column].Values;
            if (values is string[] texts)
                writer.Write(CsvField.Of(texts[row]));
            else
                writer.Write(Format(values is int[] counts ? counts[row] : ((double[])values)[row], digits));
        }

        writer.Write('\n');
    }

    // R and pandas both read an empty field as missing, and Inf as infinity.
    private static ReadOnlySpan<char> Format(double number, Span<char> buffer)
    {
        if (double.IsNaN(number))
            return "";
        if (double.IsInfinity(number))
            return number > 0 ? "Inf" : "-Inf";
        number.TryFormat(buffer, out var length, "R", CultureInfo.InvariantCulture);
        return buffer[..length];
    }
}
