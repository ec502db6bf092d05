using Shortfall.Documents.Figures;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Figures;

/// <summary>Remembers which pen each series had, so that it looks the same in every figure of a report.</summary>
internal sealed class Palette(StudyOutline outline)
{
    private readonly Dictionary<Cell, int> pens = outline
        .Methods.Index()
        .ToDictionary(method => new Cell([(Dimension.Method, method.Item.Label)]), method => method.Index);

    /// <summary>An index of <see cref="Pen.Series"/> for each series of a figure, and no two alike.</summary>
    public List<int> Assign(List<Cell> series)
    {
        // A series keeps the pen that it had before, unless an earlier series of this figure has the same one.
        var assigned = series
            .Where(pens.ContainsKey)
            .DistinctBy(cell => pens[cell])
            .ToDictionary(cell => cell, cell => pens[cell]);
        foreach (var cell in series.Where(cell => !assigned.ContainsKey(cell)))
        {
            var firstFree = Enumerable.Range(0, series.Count).First(pen => !assigned.ContainsValue(pen));
            assigned[cell] = firstFree;
            pens.TryAdd(cell, firstFree);
        }

        return series.ConvertAll(cell => assigned[cell]);
    }
}
