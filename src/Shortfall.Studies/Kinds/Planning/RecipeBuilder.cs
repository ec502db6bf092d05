using System.Text;
using Shortfall.Graph;
using Shortfall.Graph.Code;
using Shortfall.Scripts;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies.Kinds.Simulating;
using Shortfall.Studies.Kinds.UserMetrics;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds.Planning;

/// <summary>Makes the recipes that key one kind's tasks. It belongs to one thread.</summary>
/// <remarks>
/// It uses plain loops and reused buffers, because a run with nothing to do comes here for every cell.
/// </remarks>
internal sealed class RecipeBuilder(string kind)
{
    private static readonly Fingerprints Fingerprints = new(typeof(RecipeBuilder).Assembly);

    private readonly StringBuilder configuration = new();
    private readonly List<Type> types = [];
    private readonly List<CodeSource> userCode = [];
    private readonly List<Script> scripts = [];
    private readonly List<DataSource> data = [];
    private readonly List<(List<Type> Types, string Fingerprint)> fingerprints = [];

    /// <summary>The full paths of the users' data and code that the last recipe covers.</summary>
    public string[] Files =>
        data.Count + userCode.Count == 0
            ? []
            : [.. data.Select(source => source.Path), .. userCode.SelectMany(code => code.Paths)];

    /// <summary>The scripts that the last recipe covers.</summary>
    public IUserCode[] UserCode => scripts.Count == 0 ? [] : [.. scripts.Distinct()];

    /// <param name="computation">
    /// The <see cref="Measurement"/> or summarizer that does the task. The code fingerprint starts from its class, so
    /// arithmetic anywhere else would not count as the task's code.
    /// </param>
    /// <param name="settings">
    /// All that the result depends on. Null values are left out. A component brings its code and its data along.
    /// </param>
    public Recipe For(object computation, ulong seed, params ReadOnlySpan<(string Key, object? Value)> settings)
    {
        configuration.Clear().Append("kind=").Append(kind);
        types.Clear();
        userCode.Clear();
        scripts.Clear();
        data.Clear();

        types.Add(computation.GetType());
        if (computation is Measurement)
            types.Add(typeof(Simulator));
        if (computation is UserMetricSummarizer extended)
            types.Add(extended.OfKind.GetType());
        foreach (var (key, value) in settings)
        {
            if (value is not null)
                AddSetting(key, value);
        }

        return new Recipe(configuration.ToString(), seed, Code(), DataDigest());
    }

    /// <summary>The fingerprint of work that involves no component.</summary>
    public static string CodeOf(Type computation) => Fingerprints.Of(computation);

    private static string Digest(IEnumerable<string> parts) => Digests.Of(string.Join('\n', parts));

    private void AddSetting(string key, object value)
    {
        configuration.Append(';').Append(key).Append('=');
        if (value is Component component)
            AddComponent(component, component.Identity.Configuration);
        else if (value is IReadOnlyList<Component> methods)
            AddMethodsOfSummary(methods);
        else
            configuration.Append(Cell.TextOf(value));
    }

    // The summary's rows are labelled with these same names.
    private void AddMethodsOfSummary(IReadOnlyList<Component> methods)
    {
        for (var i = 0; i < methods.Count; i++)
        {
            if (i > 0)
                configuration.Append('|');
            AddComponent(methods[i], methods[i].Identity.StoredName);
        }
    }

    private void AddComponent(Component component, string text)
    {
        var identity = component.Identity;
        if (identity.UserCode.Count > 0)
            scripts.AddRange(Script.AllOf(component));
        configuration.Append(text);
        types.AddRange(identity.Types);
        userCode.AddRange(identity.UserCode);
        data.AddRange(identity.Data);
    }

    private string DataDigest() => data.Count == 0 ? "" : string.Join('+', data.Select(source => source.Digest));

    private string Code()
    {
        var fingerprint = Fingerprint();
        if (userCode.Count == 0)
            return fingerprint;
        var installed = Digest([fingerprint, .. userCode.Select(code => code.Runtime)]);
        var written = Digest(userCode.Select(code => code.Digest));
        return $"{installed}{Recipe.UserCodeMark}{written}";
    }

    private string Fingerprint()
    {
        foreach (var known in fingerprints)
        {
            if (known.Types.SequenceEqual(types))
                return known.Fingerprint;
        }

        var fingerprint = Fingerprints.Of(types);
        fingerprints.Add(([.. types], fingerprint));
        return fingerprint;
    }
}
