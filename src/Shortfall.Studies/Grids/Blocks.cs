using Shortfall.Studies.Results;

namespace Shortfall.Studies.Grids;

/// <summary>
/// Cuts grids that may overlap into blocks that do not. A block is itself a grid, all of whose cells are named by the
/// same grids, and it has the methods of them all. A grid that overlaps no other stays whole.
/// </summary>
internal static class Blocks
{
    public static IEnumerable<GridOutline> Of(IReadOnlyList<GridOutline> grids)
    {
        foreach (var grid in grids)
        {
            var overlapping = grids.Where(grid.SharesCellsWith).ToList();
            foreach (var (axes, owners) in Cut(grid, overlapping))
            {
                // Of the grids that name a block, the first one gives it.
                if (!ReferenceEquals(owners[0], grid))
                    continue;
                var union = GridOutline.Union(owners);
                var joined = axes.Zip(union.Axes, (own, ofAll) => own.Style.DividesCells ? own : ofAll);
                yield return new GridOutline([.. joined], union.Labels);
            }
        }
    }

    /// <summary>Cuts a grid along one axis after another, wherever the grids that have a value change.</summary>
    private static IEnumerable<Block> Cut(GridOutline grid, List<GridOutline> overlapping)
    {
        IEnumerable<Block> blocks = [new Block(Axes: [], overlapping)];
        foreach (var axis in grid.Axes)
            blocks = blocks.SelectMany(block => Extend(block, axis));
        return blocks;
    }

    private static IEnumerable<Block> Extend(Block block, Axis axis)
    {
        if (!axis.Style.DividesCells)
            return [block with { Axes = [.. block.Axes, axis] }];
        return axis
            .Values.GroupBy(value => string.Concat(block.Owners.Select(grid => grid.Has(axis.Name, value) ? 'y' : 'n')))
            .Select(values => new Block(
                [.. block.Axes, axis with { Values = [.. values] }],
                block.Owners.FindAll(grid => grid.Has(axis.Name, values.First()))
            ));
    }

    /// <param name="Owners">The grids that have all its values, in the manifest's order.</param>
    private sealed record Block(List<Axis> Axes, List<GridOutline> Owners);
}
