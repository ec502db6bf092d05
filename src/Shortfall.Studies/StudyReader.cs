using Shortfall.Data;
using Shortfall.Documents.Templates;
using Shortfall.Graph.Nodes;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.FileDistributions;
using Shortfall.Studies.Grids;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Layout;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Published;
using Shortfall.Studies.Results;
using Shortfall.Studies.Steps;

namespace Shortfall.Studies;

/// <summary>Reads a manifest, and refuses it if anything in it is wrong under any of its presets.</summary>
public sealed class StudyReader
{
    private readonly string manifestPath;
    private readonly string name;
    private readonly InputFolder folder;
    private readonly string displayPath;
    private readonly Mapping root;
    private readonly StudyKind kind;
    private readonly SpecReader specs;

    // Steps have a reader of their own, because their code is in no result, and so in no report's recipe.
    private readonly SpecReader stepSpecs;
    private readonly Action<string>? warn;
    private readonly bool isFromArchive;
    private readonly Dictionary<string, PublishedFile> publishedFiles = [];
    private int publishedRowsRead;

    private StudyReader(string path, string displayPath, Action<string>? warn, Resolver? catalog, string? boundary)
    {
        if (new FileInfo(path) is { Exists: true, Length: > Limits.ManifestBytes })
        {
            var limit = NumberText.Grouped(Limits.ManifestBytes);
            throw new Place(displayPath).Error($"a manifest may have {limit} bytes at most");
        }

        manifestPath = path;
        this.displayPath = displayPath;
        this.warn = warn;
        isFromArchive = boundary is not null;
        name = Path.GetFileNameWithoutExtension(path);
        folder = new InputFolder(Path.GetDirectoryName(path)!, boundary);
        var document = YamlReader.Read(TextFile.Read(path, displayPath, warn), displayPath);
        kind = KindOf(document.AsMapping());
        root = document.AsMapping(ManifestKeys.Of(kind));
        catalog ??= ProjectCatalog.For(folder, warn);
        specs = new SpecReader(catalog);
        stepSpecs = new SpecReader(catalog);
    }

    /// <param name="preset">A manifest that does not have it is read as it is.</param>
    /// <param name="displayPath">What errors call the file.</param>
    /// <param name="boundary">If set, a folder outside which the manifest may name no file.</param>
    /// <exception cref="InputException">The manifest, or a file that it names, is not valid.</exception>
    public static Study Read(
        string manifestPath,
        string? preset = null,
        string? displayPath = null,
        Action<string>? warn = null,
        string? boundary = null
    ) =>
        new StudyReader(
            Path.GetFullPath(manifestPath),
            displayPath ?? manifestPath,
            warn,
            catalog: null,
            boundary
        ).Read(preset);

    /// <param name="catalog">What specs can name, in place of everything that Shortfall has.</param>
    internal static Study Read(string manifestPath, Resolver catalog) =>
        new StudyReader(Path.GetFullPath(manifestPath), manifestPath, warn: null, catalog, boundary: null).Read(
            preset: null
        );

    private static StudyKind KindOf(Mapping root)
    {
        var names = StudyKinds.All.Select(kind => kind.Name).ToList();
        if (root.Find(ManifestKeys.Kind) is { } given)
            return StudyKinds.All[names.IndexOf(given.Choice("kind", names))];
        foreach (var (key, _) in root.Entries)
        {
            if (Suggestion.Nearest(key.Value, [ManifestKeys.Kind]) is not null)
                throw key.Error(Suggestion.Unknown("key", key.Value, [ManifestKeys.Kind]));
        }

        throw root.Error($"the key 'kind' is missing; choose from {string.Join(", ", names)}");
    }

    /// <summary>The plain outline, with every axis value, method and metric that any preset has.</summary>
    private static StudyOutline Union(List<PresetVariant> all)
    {
        var outlines = all.ConvertAll(variant => variant.Outline);
        var axes = outlines
            .SelectMany(outline => outline.Axes)
            .GroupBy(axis => axis.Name)
            .Select(same => same.First() with { Values = [.. same.SelectMany(axis => axis.Values).Distinct()] });
        return outlines[0] with
        {
            Axes = [.. axes],
            Methods = [.. outlines.SelectMany(outline => outline.Methods).DistinctBy(method => method.Label)],
            Metrics = [.. outlines.SelectMany(outline => outline.Metrics).Distinct()],
        };
    }

    /// <summary>Each text is given with its length, so that no two lists of texts run together alike.</summary>
    private static string DigestOf(IEnumerable<string> texts)
    {
        var joined = string.Concat(texts.Select(text => $"{text.Length}:{text}"));
        return Digests.Of(joined);
    }

    private static IEnumerable<StudyFile> FilesOf(FileRole role, IEnumerable<string> paths) =>
        paths.Distinct().Select(file => new StudyFile(file, role, Digests.OfFile(file) ?? ""));

    private Study Read(string? preset)
    {
        var plain = PresetVariant.Read(name, kind, root.Without(ManifestKeys.Presets), specs);
        var presets = ReadPresets(plain);
        List<PresetVariant> all = [plain, .. presets.Values];
        var chosen = preset is null ? plain : presets.GetValueOrDefault(preset, plain);
        var outline = chosen.Outline;

        // A preset may shrink or widen the grid, so a layout can name whatever any of them has.
        var union = Union(all);
        var layout = ReadLayout(chosen, union);
        var published = ReadPublished(chosen, warn);
        var steps = StepReader.Read(name, chosen.Root, stepSpecs);

        // An archive stays readable even if a preset that it did not use has a fault.
        if (!isFromArchive)
            CheckOthers(chosen, all, union);

        var publishedPaths = all.Select(variant => variant.Root.Find("published")).OfType<Element>().Select(FullPathOf);
        var templates = new TemplateSet(Path.Combine(folder.Path, "templates"));
        var storedNames = new StoredNames(outline.Methods, outline.Axes, specs.StoredNames);
        return new Study(outline, chosen.Design, layout, storedNames, templates)
        {
            Files =
            [
                new StudyFile(manifestPath, FileRole.Manifest, Digests.Of(root.ToString())),
                .. FilesOf(FileRole.Data, publishedPaths.Concat(specs.DataFiles)),
                .. FilesOf(FileRole.Script, specs.ScriptFiles.Concat(stepSpecs.ScriptFiles)),
                .. FilesOf(FileRole.Template, templates.Files),
            ],
            Preset = preset is not null && presets.ContainsKey(preset) ? preset : "",
            PresetNames = [.. presets.Keys],
            Digest = DigestOf(RenderedTexts(chosen, published)),
            Published = published,
            Steps = steps,
            Precision = chosen.Precision,
            DoubledDesign = times => DoubledDesign(chosen, times),
            IsFromArchive = isFromArchive,
            Scripts = [.. ComponentsOf(chosen).SelectMany(Script.AllOf).Distinct()],
            Tail = chosen.Tail,
            ResampledFiles = [.. ResampledFiles(chosen)],
        };
    }

    private StudyDesign DoubledDesign(PresetVariant variant, int times)
    {
        var keys = ReplicationCounts.Doubled(variant.Root, times, limit: variant.Precision!.Max);
        return PresetVariant.Read(name, kind, keys, specs).Design;
    }

    private OrderedDictionary<string, PresetVariant> ReadPresets(PresetVariant plain)
    {
        const int MostCells = Limits.AllPresetsFactor * Limits.Cells;
        var size = ElementSize.Of(plain.Root);
        var cells = plain.Cells;
        OrderedDictionary<string, PresetVariant> presets = [];
        foreach (var (presetName, overrides) in root.Find(ManifestKeys.Presets)?.AsMapping().Entries ?? [])
        {
            var keys = WithPreset(overrides.AsMapping(ManifestKeys.OfPreset(kind))).Without(ManifestKeys.Presets);
            size += ElementSize.Of(keys);
            if (size.PassedLimit(Limits.AllPresetsFactor) is { } limit)
                throw presetName.Error($"with its presets expanded, the manifest passes the limit of {limit}");

            var variant = PresetVariant.Read(name, kind, keys, specs);
            cells += variant.Cells;
            if (cells > MostCells)
                throw presetName.Error($"over all its presets, the manifest passes the limit of {MostCells:N0} cells");
            presets.Add(presetName.Value, variant);
        }

        return presets;
    }

    /// <summary>
    /// Reads the layouts, steps and published files of the presets that were not chosen, for their errors.
    /// </summary>
    private void CheckOthers(PresetVariant chosen, List<PresetVariant> all, StudyOutline union)
    {
        HashSet<string> matched = [WhatPublishedRowsMatch(chosen)];
        foreach (var variant in all.Where(variant => !ReferenceEquals(variant, chosen)))
        {
            ReadLayout(variant, union);
            StepReader.Read(name, variant.Root, stepSpecs);
            if (matched.Add(WhatPublishedRowsMatch(variant)))
                ReadPublished(variant, warnOfRows: null);
        }
    }

    /// <summary>Equal for two presets that read the same published file in the same way.</summary>
    private static string WhatPublishedRowsMatch(PresetVariant variant)
    {
        var file = variant.Root.Find("published");
        if (file is null)
            return "";
        var outline = variant.Outline;
        return DigestOf([
            file.ToString(),
            .. outline.Axes.SelectMany(axis => axis.Values.Prepend(axis.Name)),
            .. outline.Methods.Select(method => method.Label),
            .. outline.Metrics.Select(metric => metric.Name),
        ]);
    }

    private static ReportLayout ReadLayout(PresetVariant variant, StudyOutline union)
    {
        var outline = variant.Outline with { Axes = union.Axes, Methods = union.Methods, Metrics = union.Metrics };
        var layout = LayoutReader.Read(variant.Root, outline, variant.Design);
        var hasOwnTables = variant.Root.Find("tables") is not null;
        var ofMetrics = variant.Metrics.Names.Select(name => new TableLayout($"metric-{name}", [name]));
        return hasOwnTables ? layout : layout with { Tables = [.. layout.Tables, .. ofMetrics] };
    }

    /// <summary>Everything that a report depends on, besides the summaries and the templates.</summary>
    private IEnumerable<string> RenderedTexts(PresetVariant chosen, PublishedTable? published)
    {
        // If two files that specs name swap their contents, the summaries stay the same, and only the labels move.
        var storedNames = specs.StoredNames.OrderBy(pair => pair.Key, StringComparer.Ordinal);
        return
        [
            name,
            chosen.Root.ToString(),
            root.Find(ManifestKeys.Presets)?.ToString() ?? "",
            .. storedNames.SelectMany(pair => new[] { pair.Key, pair.Value }),
            .. chosen.Outline.Settings.Select(setting => setting.Value),
            .. ResampledFiles(chosen).Select(distribution => distribution.InTimeOrder.Source.Digest),
            .. published?.Content ?? [],
        ];
    }

    /// <summary>A preset replaces whole keys, except that it replaces the grid axis by axis.</summary>
    private Mapping WithPreset(Mapping preset)
    {
        List<Entry> overrides = [];
        foreach (var (key, value) in preset.Entries)
        {
            var isGrid = key.Value == GridList.Key;
            overrides.Add(new Entry(key, isGrid ? GridList.WithPreset(root[GridList.Key], value) : value));
        }
        return root.With(new Mapping(overrides, preset.Place));
    }

    private PublishedTable? ReadPublished(PresetVariant variant, Action<string>? warnOfRows)
    {
        var element = variant.Root.Find("published");
        if (element is null)
            return null;
        var path = FullPathOf(element);
        if (!publishedFiles.TryGetValue(path, out var file))
        {
            if (!File.Exists(path))
                throw element.Error($"there is no file '{element.Text()}'; the path is relative to the manifest");
            file = new PublishedFile(path, Path.Join(Path.GetDirectoryName(displayPath), element.Text()), warn);
            publishedFiles.Add(path, file);
        }

        publishedRowsRead += file.Rows.Count;
        if (publishedRowsRead > Limits.PublishedRows)
        {
            throw element.Error(
                $"over all presets, the published values pass the limit of {Limits.PublishedRows:N0} rows"
            );
        }
        return PublishedReader.Read(file, variant.Outline, specs, warnOfRows);
    }

    private string FullPathOf(Element element)
    {
        var given = element.Text();
        try
        {
            return folder.Resolve(given);
        }
        catch (InputException exception)
        {
            throw element.Error(exception.Message);
        }
    }

    /// <summary>The distributions of the grid that come from a file, if the study draws samples.</summary>
    private IEnumerable<FileDistribution> ResampledFiles(PresetVariant chosen) =>
        kind.Simulates ? ComponentsOf(chosen).OfType<FileDistribution>() : [];

    /// <summary>The methods of one variant, and what its grid names.</summary>
    private IEnumerable<Component> ComponentsOf(PresetVariant variant)
    {
        var outline = variant.Outline;
        HashSet<string> named =
        [
            .. outline.Axes.SelectMany(axis => axis.Values.Select(axis.SpecOf)),
            .. outline.Methods.Select(method => method.Spec),
        ];
        return specs.Components.Where(component => named.Contains(component.ToString()));
    }
}
