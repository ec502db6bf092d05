using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds;
using Shortfall.Studies.Manifests;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Grids;

/// <summary>The key <c>grid</c>: one grid or a list of them, each of which may name its own methods.</summary>
internal static class GridList
{
    public const string Key = "grid";

    /// <summary>The keys of one grid.</summary>
    public static IReadOnlyList<ManifestKey> KeysOf(StudyKind kind) => [.. kind.Axes, Grid.MethodsKey];

    /// <summary>A preset's list replaces the whole key. Its single grid replaces those axes in every grid.</summary>
    public static Element WithPreset(Element own, Element preset)
    {
        if (preset is Sequence)
            return preset;
        var axes = preset.AsMapping();
        return own is Sequence list
            ? new Sequence([.. list.Elements.Select(grid => grid.AsMapping().With(axes))], list.Place)
            : own.AsMapping().With(axes);
    }

    /// <summary>Has the kind read each grid as if it were the only one, and joins them.</summary>
    public static StudyDesign Read(StudyKind kind, Mapping root, SpecReader specs)
    {
        var given = root[Key];
        if (given.Items().Count == 0)
            throw given.Error("the list is empty; give at least one grid");
        if (given.Items().Count > Limits.Grids)
            throw given.Error($"the list passes the limit of {NumberText.Grouped(Limits.Grids)} grids");

        List<Mapping> grids = [.. given.Items().Select(grid => grid.AsMapping(KeysOf(kind), "axis"))];
        if (grids is [var only] && only.Find(Grid.MethodsKey.Name) is null)
            return ReadGrid(only, isDerived: false);

        var designs = grids.ConvertAll(axes => ReadGrid(axes, isDerived: false));
        List<GridOutline> outlines = [.. designs.Select(design => OutlineOf(kind, design))];
        RefuseUnusedMethods(root["methods"].AsMapping(), outlines);

        var union = GridOutline.Union(outlines);
        return new JoinedDesign(kind.Name, outlines, DesignOf(union), DesignOf);

        StudyDesign DesignOf(GridOutline grid) => ReadGrid(MappingOf(grid, given.Place), isDerived: true);

        StudyDesign ReadGrid(Mapping axes, bool isDerived) =>
            kind.Read(new Manifest(root, new Grid(axes, specs) { List = grids, IsDerived = isDerived }, specs));
    }

    private static GridOutline OutlineOf(StudyKind kind, StudyDesign design) =>
        new(
            [.. design.Axes.Where(axis => kind.Axes.Any(key => key.Name == axis.Name))],
            [.. design.Methods.Select(method => method.Label)]
        );

    /// <summary>The grid as a manifest would give it, with its defaults written out.</summary>
    private static Mapping MappingOf(GridOutline grid, Place place)
    {
        var axes = grid.Axes.Select(axis => EntryOf(axis.Name, axis.Values));
        return new Mapping([.. axes, EntryOf(Grid.MethodsKey.Name, grid.Labels)], place);

        Entry EntryOf(string key, IEnumerable<string> values) =>
            new(ScalarOf(key), new Sequence([.. values.Select(ScalarOf)], place));

        Scalar ScalarOf(string text) => new(text, IsPlain: false, place);
    }

    private static void RefuseUnusedMethods(Mapping methods, List<GridOutline> grids)
    {
        var used = grids.SelectMany(grid => grid.Labels).ToHashSet();
        foreach (var (key, _) in methods.Entries)
        {
            if (!used.Contains(key.Value) && !used.Any(label => SweptLabel.IsFrom(key.Value, label)))
                throw key.Error($"no grid has the method '{key.Value}'; add it to a grid's 'methods', or remove it");
        }
    }
}
