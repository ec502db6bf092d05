using Shortfall.Studies.Layout;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Reporting.Labels;

/// <summary>
/// Takes a parameter out of a study's distributions or methods, and makes it an axis. Tables and figures then need to
/// know nothing of parameters.
/// </summary>
internal static class ParameterAxes
{
    public static StudyResults Add(StudyResults study, SpecParameter parameter)
    {
        var outline = study.Outline;
        var owner = parameter.Owner;
        var parts = PartsOf(outline, parameter);
        var axis = parameter.ToAxis(outline) with { Style = StyleOf(parameter) };
        var axes = outline.Axes.Select(old => old.Name == owner ? old with { Values = OthersOf(old.Values) } : old);
        var methods = owner == Dimension.Method ? parts.Values.Select(part => part.Others) : outline.Methods;
        return study with
        {
            Outline = outline with
            {
                Axes = [.. axes, axis],
                Methods = [.. methods.DistinctBy(method => method.Label)],
            },
            Results = [.. study.Results.Select(MovedResult)],
            Curves = [.. study.Curves.Select(MovedPoint)],
            Comparisons = study.Comparisons?.Select(row => row with { Ours = MovedResult(row.Ours) }).ToList(),
        };

        List<string> OthersOf(IEnumerable<string> values) =>
            [.. values.Where(parts.ContainsKey).Select(value => parts[value].Others.Label).Distinct()];

        (Cell Cell, string Method) Moved(Cell cell, string method)
        {
            if (!parts.TryGetValue(owner == Dimension.Method ? method : cell[owner], out var part))
                return (cell, method);
            cell = cell.With(parameter.Name, part.Value);
            return owner == Dimension.Method
                ? (cell, part.Others.Label)
                : (cell.With(owner, part.Others.Label), method);
        }

        Result MovedResult(Result result)
        {
            var (cell, method) = Moved(result.Cell, result.Method);
            return result with { Cell = cell, Method = method };
        }

        CurvePoint MovedPoint(CurvePoint point)
        {
            var (cell, method) = Moved(point.Cell, point.Method);
            return point with { Cell = cell, Method = method };
        }
    }

    /// <summary>For each value of the parameter's owner, the parameter's value and what is left without it.</summary>
    private static OrderedDictionary<string, Parts> PartsOf(StudyOutline outline, SpecParameter parameter)
    {
        OrderedDictionary<string, Parts> parts = [];
        foreach (var (name, spec) in SpecParameter.SpecsOf(outline, parameter.Owner))
        {
            var (value, others) = parameter.Split(spec);
            var isMethod = parameter.Owner == Dimension.Method;
            var label = isMethod ? WithoutChoice(name, $"{parameter.Key}={value}") : others.ToString();
            parts[name] = new Parts(value, new Method(label, others.ToString()));
        }

        // Methods that are listed one by one, and differ in this parameter alone, have no label in common.
        var listed = parts.Where(entry => entry.Value.Value != "" && entry.Value.Others.Label == entry.Key);
        foreach (
            var alike in listed.GroupBy(entry => entry.Value.Others.Spec).Where(alike => alike.Count() > 1).ToList()
        )
        {
            var shared = new Method(Symbols.Of(alike.Key).ToString(), alike.Key);
            foreach (var (name, part) in alike)
                parts[name] = part with { Others = shared };
        }

        return parts;
    }

    /// <summary>Without <c>k=2</c>, the swept label <c>mine(k=2, m=3)</c> is <c>mine(m=3)</c>.</summary>
    private static string WithoutChoice(string label, string choice) =>
        label
            .Replace($"({choice})", "")
            .Replace($"({choice}, ", "(")
            .Replace($", {choice}, ", ", ")
            .Replace($", {choice})", ")");

    private static AxisStyle StyleOf(SpecParameter parameter)
    {
        // A key such as shape has another symbol in each family, and a method's keys are no Greek letters.
        var symbols = parameter.Families.Select(family => Symbols.Parameter(family, parameter.Key)).ToList();
        var hasOneSymbol =
            parameter.Owner != Dimension.Method && symbols.DistinctBy(symbol => $"{symbol}").Count() == 1;
        var symbol = hasOneSymbol ? symbols[0] : parameter.Key;
        var longName = $"{symbol}" == parameter.Key ? null : Symbols.ParameterName(parameter.Key);
        return new AxisStyle(AxisRole.Parameter)
        {
            Symbol = symbol,
            LongName = longName,
            Owner = parameter.Owner,
        };
    }

    /// <param name="Others">The spec with the parameter free, under the name by which its dimension knows it.</param>
    private sealed record Parts(string Value, Method Others);
}
