using System.IO.Compression;
using Shortfall.Data.Workbooks;

namespace Shortfall.Data.Sources;

/// <summary>A file whose format is known from its content, and whose rows can be read more than once.</summary>
internal sealed class RowSource : IDisposable
{
    private const int BytesExamined = 1 << 20;
    private const int CharactersExamined = 1 << 16;

    private readonly List<Stream> copies = [];
    private readonly Reading reading;
    private readonly Func<int, RowReader> open;
    private Stream file;
    private IWorkbook? workbook;

    /// <param name="input">Stays open.</param>
    public RowSource(Stream input, Reading reading)
    {
        this.reading = reading;
        try
        {
            file = input.CanSeek && input.Position == 0 ? input : Copy(input);
            Unpack();
            (Format, open) = Identify();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Format { get; }

    /// <param name="rowsWanted">How many rows the caller will read at most.</param>
    public RowReader Open(int rowsWanted = int.MaxValue)
    {
        file.Position = 0;
        return open(rowsWanted);
    }

    public void Dispose()
    {
        workbook?.Dispose();
        copies.ForEach(copy => copy.Dispose());
    }

    private (string Format, Func<int, RowReader> Open) Identify()
    {
        var head = Head(BytesExamined);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            workbook = head[0] == 'P' ? XmlWorkbook.TryOpen(file, reading) : null;
            workbook ??= new BinaryWorkbook(file, reading);
            var sheet = SheetChoice.Choose(workbook, reading);
            return ($"Excel sheet {UserText.Quote(sheet.Name)}", _ => workbook.Open(sheet, reading));
        }

        if (reading.Options.Sheet is not null)
        {
            throw reading.Error(
                $"this is not an Excel workbook. Leave out {reading.Give("sheet", reading.Options.Sheet)}."
            );
        }
        if (head.StartsWith("PAR1"u8) && head.Contains((byte)0))
            return ("Parquet", rowsWanted => new ParquetRows(file, rowsWanted, reading));
        if (head.StartsWith("%PDF"u8))
            throw reading.Error("this is a PDF. Save the data as CSV, xlsx or Parquet.");

        var encoding = TextEncoding.Detect(head, reading.Place, reading.Options.Encoding);
        if (encoding.IsAssumed)
        {
            reading.Assumptions.Add(
                $"The text is not Unicode, and was read as {encoding.Name}. If names look wrong, give {reading.Give("encoding", "NAME")}."
            );
        }

        var firstLines = FirstLines(encoding);
        if (JsonRows.Begins(firstLines))
        {
            var table = LoadJson(encoding);
            return ("JSON, with a line counted for each record", _ => new JsonRows(table));
        }

        var isGarbled = firstLines.Contains('\uFFFD') || (encoding.IsAssumed && !System.Text.Ascii.IsValid(firstLines));
        if (isGarbled)
        {
            reading.EncodingAdvice =
                $"The text was read as {encoding.Name}. If names look wrong, that is the cause: "
                + $"give {reading.Give("encoding", "NAME")}, such as gb18030, big5, shift_jis or windows-1251.";
        }

        var dialect = Dialect.Detect(firstLines, reading);
        return (dialect.Name, _ => new DelimitedRows(encoding.Open(file), dialect, reading));
    }

    private JsonTable LoadJson(TextEncoding encoding)
    {
        var limit = reading.Options.Limits.JsonBytes;
        if (file.Length > limit)
            throw reading.Error($"the JSON is over {limit >> 20} MB, the limit. Save the data as CSV or Parquet.");
        file.Position = 0;
        using var text = encoding.Open(file);
        return JsonRows.Load(text, reading);
    }

    private string FirstLines(TextEncoding encoding)
    {
        using var reader = encoding.Open(file);
        var buffer = new char[CharactersExamined];
        var text = buffer.AsSpan(0, reader.ReadBlock(buffer));
        if (
            text.TrimStart() is ['<', '!' or '?', ..]
            || text.Contains("<html", StringComparison.OrdinalIgnoreCase)
            || text.TrimStart().StartsWith("<table", StringComparison.OrdinalIgnoreCase)
        )
        {
            throw reading.Error(
                "this is a web page or XML, whatever its name says. Save the data as CSV, xlsx or Parquet."
            );
        }

        var lastBreak = text.LastIndexOfAny('\r', '\n');
        return (text.Length == buffer.Length && lastBreak > 0 ? text[..lastBreak] : text).ToString();
    }

    // Downloads often come as one compressed file. A workbook is a zip too, and stays as it is.
    private void Unpack()
    {
        try
        {
            if (Head(2) is [0x1F, 0x8B])
            {
                using var content = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
                file = Copy(content);
                CheckGzipLength(content.BaseStream);
            }
            else if (Head(4) is [(byte)'P', (byte)'K', 3, 4])
            {
                using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
                if (zip.GetEntry("[Content_Types].xml") is not null)
                    return;
                if (zip.GetEntry("content.xml") is not null)
                    throw reading.Error("this is an OpenDocument file. Save it as xlsx or CSV.");
                var entries = zip.Entries.Where(entry =>
                    entry.Length > 0 && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal)
                );
                using var content = entries.ToArray() is [var only]
                    ? only.Open()
                    : throw reading.Error("this zip does not hold exactly one file. Unpack the one you want.");
                file = Copy(content);
            }
        }
        catch (InvalidDataException)
        {
            throw reading.Error("the file is damaged or cut short: it cannot be unpacked.");
        }
    }

    // The framework unpacks a gzip that was cut short without complaint. A whole one ends with its last member's
    // length.
    private void CheckGzipLength(Stream packed)
    {
        Span<byte> trailer = stackalloc byte[4];
        packed.Position = Math.Max(0, packed.Length - trailer.Length);
        packed.ReadAtLeast(trailer, trailer.Length, throwOnEndOfStream: false);
        if (System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(trailer) != (uint)file.Length)
            reading.Warnings.Add("The gzip file does not end with the length of its content. It may be cut short.");
    }

    private ReadOnlySpan<byte> Head(int length)
    {
        var head = new byte[Math.Min(length, file.Length)];
        file.Position = 0;
        file.ReadExactly(head);
        file.Position = 0;
        return head;
    }

    // To disk, so that memory does not grow with the columns that are not used.
    private Stream Copy(Stream input)
    {
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        copies.Add(copy);
        var buffer = new byte[1 << 16];
        int length;
        while ((length = input.Read(buffer)) > 0)
        {
            reading.Options.Limits.CheckUnpacked(copy.Position + length, reading.Place);
            try
            {
                copy.Write(buffer, 0, length);
            }
            catch (IOException exception)
            {
                throw reading.Error($"cannot keep a temporary copy of the content: {exception.Message}");
            }
        }

        return copy;
    }
}
