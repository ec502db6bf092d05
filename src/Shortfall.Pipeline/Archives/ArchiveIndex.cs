using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace Shortfall.Pipeline.Archives;

/// <summary>A study as the index of an archive lists it.</summary>
/// <param name="Manifest">Its name in the archive.</param>
/// <param name="Renderer">Identifies the build that rendered its report.</param>
public sealed record ArchivedStudy(string Name, string Title, string Manifest, string Renderer)
{
    /// <summary>The names of the other files that it is made from. Only the RO-Crate keeps them.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];
}

/// <summary>
/// The content of <c>archive.json</c>: what made an archive, which studies it has, and which file holds each result.
/// Every later version must read every format that has been released, so a field that is added must be optional.
/// </summary>
/// <remarks>
/// Its keys are <c>format</c>; the versions <c>shortfall</c>, <c>packages</c>, <c>compiler</c> (absent in the first
/// release) and <c>scripts</c> (only if a study runs any); <c>date</c>, <c>commit</c> and <c>modified</c>;
/// <c>preset</c>; <c>studies</c>, each with <c>name</c>, <c>title</c>, <c>manifest</c> and <c>renderer</c>; and
/// <c>artifacts</c>, which has each path under a digest of its configuration, seed, data and replications, but not of
/// its code.
/// </remarks>
/// <param name="Version">The version of Shortfall.</param>
/// <param name="Packages">The version of each package that Shortfall ran on.</param>
/// <param name="Preset">Null if none was asked for.</param>
public sealed record ArchiveIndex(
    string Version,
    IReadOnlyDictionary<string, string> Packages,
    Origin Origin,
    string? Preset,
    IReadOnlyList<ArchivedStudy> Studies
)
{
    public const int Format = 1;

    /// <summary>The version of the C# compiler that built Shortfall. Null if the archive does not say.</summary>
    public string? Compiler { get; init; }

    /// <summary>
    /// The version of each interpreter that ran users' scripts, and of each package that they loaded.
    /// </summary>
    public IReadOnlyDictionary<string, string> Scripts { get; init; } = new Dictionary<string, string>();

    /// <summary>The file that holds each task's result; see <see cref="ArchivedArtifact.Task"/>.</summary>
    public IReadOnlyDictionary<string, string> Artifacts { get; init; } = new Dictionary<string, string>();

    public string Date => Origin.Date.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    /// <summary>The command that renders the reports again in the unpacked folder, for a POSIX shell.</summary>
    public string ReportCommand
    {
        get
        {
            var areDefault = Studies.All(study => study.Manifest == $"{ArchiveLayout.Experiments}{study.Name}.yaml");
            var manifests = areDefault ? [] : Studies.Select(study => "./" + study.Manifest);
            string[] preset = Preset is null ? [] : ["--preset", Preset, "--out", "reports"];
            string[] words = ["shortfall", "report", .. manifests, .. preset];
            return string.Join(' ', words.Select(Quote));
        }
    }

    public byte[] ToJson()
    {
        var json = new JsonObject
        {
            ["format"] = Format,
            ["shortfall"] = Version,
            ["compiler"] = Compiler,
            ["packages"] = ToJson(Packages),
            ["date"] = Date,
            ["commit"] = Origin.Commit,
            ["modified"] = Origin.Modified,
            ["preset"] = Preset,
            ["studies"] = new JsonArray([.. Studies.Select(ToJson)]),
        };
        if (Scripts.Count > 0)
            json["scripts"] = ToJson(Scripts);
        json["artifacts"] = ToJson(Artifacts);
        return Encode(json);
    }

    public static ArchiveIndex Parse(byte[] json)
    {
        try
        {
            // Parsing does not decode the text of fields that this version does not know.
            if (!Utf8.IsValid(json))
                throw new FormatException("it is not UTF-8.");
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false });
            return Read(document.RootElement);
        }
        catch (Exception exception) when (IsMalformedJson(exception))
        {
            throw new InvalidDataException($"{ArchiveLayout.Index} is not as Shortfall writes it: {exception.Message}");
        }
    }

    /// <summary>JSON as an archive holds it: indented UTF-8, with the same line ends on every system.</summary>
    internal static byte[] Encode(JsonNode document)
    {
        using var buffer = new MemoryStream();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var writer = new Utf8JsonWriter(buffer, options))
            document.WriteTo(writer);
        buffer.WriteByte((byte)'\n');
        return buffer.ToArray();
    }

    /// <summary>One word for a POSIX shell.</summary>
    public static string Quote(string word)
    {
        var isPlain = word.All(letter => char.IsAsciiLetterOrDigit(letter) || "./_-".Contains(letter));
        var escaped = word.Replace("'", @"'\''");
        return isPlain ? word : $"'{escaped}'";
    }

    private static ArchiveIndex Read(JsonElement root)
    {
        var format = root.GetProperty("format").GetInt32();
        if (format != Format)
        {
            throw new InvalidDataException(
                $"it has format {format}, and this version reads format {Format}: update Shortfall"
            );
        }

        var origin = new Origin(
            Date: root.GetProperty("date").GetDateTimeOffset(),
            Commit: root.GetProperty("commit").GetString(),
            Modified: root.GetProperty("modified").GetBoolean()
        );
        if (origin.Commit?.All(char.IsAsciiHexDigit) == false)
            throw new FormatException("'commit' is not the hash of one.");

        return new ArchiveIndex(
            Version: Text(root, "shortfall"),
            Packages: Texts(root, "packages"),
            Origin: origin,
            Preset: root.GetProperty("preset").GetString(),
            Studies: [.. root.GetProperty("studies").EnumerateArray().Select(ReadStudy)]
        )
        {
            Compiler = root.TryGetProperty("compiler", out var compiler) ? compiler.GetString() : null,
            Scripts = root.TryGetProperty("scripts", out _) ? Texts(root, "scripts") : [],
            Artifacts = Texts(root, "artifacts"),
        };
    }

    private static ArchivedStudy ReadStudy(JsonElement study) =>
        new ArchivedStudy(
            Name: Text(study, "name"),
            Title: Text(study, "title"),
            Manifest: Text(study, "manifest"),
            Renderer: Text(study, "renderer")
        );

    /// <summary>Whether it comes from bad syntax, or from a field that is missing, repeated or mistyped.</summary>
    private static bool IsMalformedJson(Exception exception) =>
        exception
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or ArgumentException;

    private static JsonObject ToJson(ArchivedStudy study) =>
        new JsonObject
        {
            ["name"] = study.Name,
            ["title"] = study.Title,
            ["manifest"] = study.Manifest,
            ["renderer"] = study.Renderer,
        };

    private static JsonObject ToJson(IReadOnlyDictionary<string, string> texts) =>
        new JsonObject(
            texts
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))
        );

    private static string Text(JsonElement parent, string name) =>
        parent.GetProperty(name).GetString() ?? throw Null(name);

    private static Dictionary<string, string> Texts(JsonElement parent, string name) =>
        parent
            .GetProperty(name)
            .EnumerateObject()
            .ToDictionary(member => member.Name, member => member.Value.GetString() ?? throw Null(member.Name));

    private static FormatException Null(string name) => new($"'{name}' is null.");
}
