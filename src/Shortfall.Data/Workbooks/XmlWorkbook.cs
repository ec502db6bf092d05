using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Shortfall.Data.Sources;

namespace Shortfall.Data.Workbooks;

/// <summary>
/// An xlsx workbook: a zip of XML parts. This holds what its sheets share, which is their texts, their cell formats and
/// their calendar. Elements are matched by local name, so Strict and Transitional Open XML read alike.
/// </summary>
/// <remarks>
/// ExcelDataReader 3.6 pads a sheet to a rectangle, so one stray cell in a 6 kB file costs minutes. It also ignores
/// date1904="true", finds nothing in Strict Open XML, and does not show which formulas lack a value.
/// </remarks>
internal sealed partial class XmlWorkbook : IWorkbook
{
    private readonly ZipArchive zip;
    private readonly Reading reading;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<WorkbookSheet> sheets = [];
    private readonly List<string> sheetParts = [];
    private readonly List<string> sharedTexts = [];
    private readonly List<bool> styleIsDate = [];

    private XmlWorkbook(Stream file, Reading reading)
    {
        this.reading = reading;
        zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        foreach (var entry in zip.Entries)
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
    }

    public IReadOnlyList<WorkbookSheet> Sheets => sheets;

    /// <summary>Whether days are counted from 1904, as in old Mac versions, and not from 1900.</summary>
    public bool CountsFrom1904 { get; private set; }

    /// <summary>Null if the zip holds a binary workbook.</summary>
    public static XmlWorkbook? TryOpen(Stream file, Reading reading)
    {
        try
        {
            var workbook = new XmlWorkbook(file, reading);
            if (workbook.Load())
                return workbook;
            workbook.Dispose();
            return null;
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            throw Damaged(exception, reading);
        }
    }

    public static bool IsDamage(Exception exception) =>
        exception is XmlException or InvalidDataException or FormatException or OverflowException;

    public static InputException Damaged(Exception exception, Reading reading) =>
        reading.Error($"cannot read this as an Excel workbook: {UserText.Printable(exception.Message)}");

    /// <summary>The text of the current element, which may be split into runs. Leaves the reader at its end.</summary>
    public static string ReadText(XmlReader xml)
    {
        if (xml.IsEmptyElement)
            return "";
        var text = new StringBuilder();
        var depth = xml.Depth;
        var isPronunciation = false;
        var isText = false;
        while (xml.Read() && xml.Depth > depth)
        {
            var opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
            if (xml.LocalName == "rPh")
                isPronunciation = opens;
            else if (xml.LocalName == "t")
                isText = opens;
            else if (isText && !isPronunciation)
                text.Append(xml.Value);
        }

        // Characters that XML cannot hold are written like _x000D_.
        return XmlConvert.DecodeName(text.ToString());
    }

    public RowReader Open(WorkbookSheet sheet, Reading reading) =>
        new XmlSheetRows(OpenPart(sheetParts[sheet.Index]), this, reading);

    public string SharedText(int index) =>
        index >= 0 && index < sharedTexts.Count
            ? sharedTexts[index]
            : throw new FormatException("A cell refers to a text that is missing.");

    public bool IsDateStyle(int style) => style >= 0 && style < styleIsDate.Count && styleIsDate[style];

    public void Dispose() => zip.Dispose();

    private static bool IsBuiltInDateFormat(int id) =>
        id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);

    private static bool IsDateFormat(string code) => Literal().Replace(code, "").Any("ymdhsYMDHS".Contains);

    // A target is relative to the folder of the part that names it, unless it starts with a slash.
    private static string Resolve(string folder, string target)
    {
        var steps = new List<string>();
        foreach (var step in (target.StartsWith('/') ? target : folder + target).Split('/', '\\'))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step is not ("" or "."))
                steps.Add(step);
        }

        return string.Join('/', steps);
    }

    private bool Load()
    {
        var main = Links("").Find(link => link.Kind == "officeDocument")?.Part;
        main ??= parts.ContainsKey("xl/workbook.bin") ? "xl/workbook.bin" : "xl/workbook.xml";
        if (main.EndsWith(".bin", StringComparison.OrdinalIgnoreCase))
            return false;

        var links = Links(main);
        LoadSheets(main, links);
        if (PartOf("sharedStrings") is { } texts)
            sharedTexts.AddRange(Elements(texts).Where(xml => xml.LocalName == "si").Select(ReadText));
        if (PartOf("styles") is { } styles)
            LoadStyles(styles);
        return true;

        string? PartOf(string kind)
        {
            var part = links.Find(link => link.Kind == kind)?.Part ?? $"xl/{kind}.xml";
            return parts.ContainsKey(part) ? part : null;
        }
    }

    private void LoadSheets(string main, List<Link> links)
    {
        var linksById = links.ToLookup(link => link.Id);
        foreach (var xml in Elements(main))
        {
            if (xml.LocalName == "workbookPr")
                CountsFrom1904 |= xml["date1904"]?.Trim().ToLowerInvariant() is "1" or "true" or "on";
            if (xml.LocalName != "sheet")
                continue;

            var sheet = new WorkbookSheet(
                sheets.Count,
                xml["name"] ?? "",
                IsVisible: xml["state"] is null or "visible"
            );
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == "id" && linksById[xml.Value].FirstOrDefault() is { } link)
                {
                    sheets.Add(sheet);
                    sheetParts.Add(link.Part);
                    break;
                }
            }
        }
    }

    private void LoadStyles(string part)
    {
        var customIsDate = new Dictionary<int, bool>();
        var section = "";
        foreach (var xml in Elements(part))
        {
            if (xml.Depth == 1)
                section = xml.LocalName;
            var id = XmlConvert.ToInt32(xml["numFmtId"] ?? "0");
            if (section == "numFmts" && xml.LocalName == "numFmt")
                customIsDate[id] = IsDateFormat(xml["formatCode"] ?? "");
            else if (section == "cellXfs" && xml.LocalName == "xf")
                styleIsDate.Add(customIsDate.GetValueOrDefault(id, IsBuiltInDateFormat(id)));
        }
    }

    private List<Link> Links(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{part[folder.Length..]}.rels";
        if (!parts.ContainsKey(list))
            return [];
        return
        [
            .. Elements(list)
                .Where(xml => xml.LocalName == "Relationship")
                .Select(xml => new Link(
                    Id: xml["Id"] ?? "",
                    Kind: (xml["Type"] ?? "").Split('/')[^1],
                    Part: Resolve(folder, xml["Target"] ?? "")
                )),
        ];
    }

    // Gives the same reader again and again, standing on each element in turn.
    private IEnumerable<XmlReader> Elements(string part)
    {
        using var xml = OpenPart(part);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }

    private XmlReader OpenPart(string part)
    {
        if (!parts.TryGetValue(part, out var entry))
            throw reading.Error($"cannot read this as an Excel workbook: it lacks {UserText.Quote(part)}.");
        reading.Options.Limits.CheckUnpacked(entry.Length, reading.Place);
        try
        {
            return XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true, CheckCharacters = false });
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            throw Damaged(exception, reading);
        }
    }

    // What a number format shows as it stands: quoted and escaped text, padding, colours and currencies.
    [GeneratedRegex("""General|"[^"]*"|[\\_*].|\[[^\[\]]*\]""", RegexOptions.IgnoreCase)]
    private static partial Regex Literal();

    private sealed record Link(string Id, string Kind, string Part);
}
