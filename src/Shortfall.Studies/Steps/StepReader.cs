using Shortfall.Scripts.Components;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Manifests;

namespace Shortfall.Studies.Steps;

/// <summary>Reads the key <c>steps</c>. What a step needs of another study is checked once that is read too.</summary>
internal static class StepReader
{
    private const int MostSteps = 1000;
    private const int LongestName = 100;

    private static readonly ManifestKey[] KeysOfStep =
    [
        new(
            "run",
            "The function, as script(file=..., function=...).",
            new ValueSchema.Spec(typeof(ScriptStep)),
            IsRequired: true
        ),
        new(
            "needs",
            "What it reads: results (the default), replications or another step. STUDY/NAME is one of another study.",
            new ValueSchema.List(new ValueSchema.Text())
        ),
    ];

    public static ManifestKey Key { get; } =
        new(
            "steps",
            "Your R or Python functions that turn results into files, by name.",
            new ValueSchema.Map(Keys: [], new ValueSchema.Map(KeysOfStep))
        );

    /// <param name="study">The name of the study whose manifest <paramref name="root"/> is.</param>
    public static List<StepDefinition> Read(string study, Mapping root, SpecReader specs)
    {
        if (root.Find(Key.Name)?.AsMapping() is not { } given)
            return [];
        if (given.Entries.Count > MostSteps)
            throw given.Error($"a manifest may have {MostSteps:N0} steps at most");

        List<StepDefinition> steps = [];
        foreach (var (name, value) in given.Entries)
        {
            CheckName(name, steps);
            var keys = value.AsMapping(KeysOfStep);
            var needs = keys.Find("needs") ?? new Scalar(Need.Results, IsPlain: true, name.Place);
            steps.Add(new StepDefinition(name.Value, specs.One<ScriptStep>(keys["run"]), NeedsIn(needs, study)));
        }
        foreach (var need in steps.SelectMany(step => step.Needs).Where(need => need.Study == study))
            CheckOffered(need, steps);
        return steps;
    }

    /// <param name="steps">Those of the study that <paramref name="need"/> names.</param>
    public static void CheckOffered(Need need, IEnumerable<StepDefinition> steps)
    {
        string[] offered = [Need.Results, Need.Replications, .. steps.Select(step => step.Name)];
        if (offered.Contains(need.Name))
            return;
        var where = need.Text == need.Name ? "" : $"in {need.Study}, ";
        throw need.Place.Error(where + Suggestion.Unknown("input", need.Name, offered));
    }

    private static void CheckName(Scalar name, List<StepDefinition> earlier)
    {
        var text = name.Value;
        var isPlain = text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');
        if (!isPlain || text.Length is 0 or > LongestName)
            throw name.Error(
                $"a step's name names a folder, so use 1 to {LongestName} letters a to z, digits, - and _"
            );
        if (text is Need.Results or Need.Replications)
            throw name.Error($"'{text}' already names an input of steps; give this step another name");
        if (earlier.Find(step => step.Name.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } namesake)
            throw name.Error($"'{text}' differs only in case from the step '{namesake.Name}'; rename one");
    }

    private static List<Need> NeedsIn(Element element, string ownStudy)
    {
        List<Need> needs = [];
        foreach (var item in element.Items())
        {
            var text = item.Text();
            var parts = text.Split('/');
            if (parts.Length > 2 || parts.Contains(""))
                throw item.Error($"expected NAME, or STUDY/NAME for a manifest in the same folder, but found '{text}'");
            if (needs.Exists(need => need.Text == text))
                throw item.Error($"'{text}' is listed twice");
            needs.Add(new Need(text, Study: parts.Length == 2 ? parts[0] : ownStudy, Name: parts[^1], item.Place));
        }
        return needs;
    }
}
