using System.Collections.Concurrent;
using Shortfall.Graph.Code;
using Shortfall.Graph.Tasks;
using Shortfall.Statistics;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Kinds;

/// <summary>Makes the recipes of one kind's tasks.</summary>
/// <param name="worker">
/// The class that does the tasks' work, from whose members the code fingerprint starts. It takes finished components, and never calls a
/// catalogue or a manifest reader. Any arithmetic outside it would not count as the task's code.
/// </param>
internal sealed class Recipes(string kind, ulong seed, Type worker)
{
    private static readonly ConcurrentDictionary<string, string> Fingerprints = [];

    /// <param name="settings">All that the result depends on. A component, or a list of them, brings its code and its data along.</param>
    public Recipe For(params IReadOnlyList<(string Key, object? Value)> settings)
    {
        List<string> configuration = [$"kind={kind}"];
        List<Component> components = [];
        foreach (var (key, value) in settings)
        {
            IEnumerable<Component>? parts = value is Component one ? [one] : value as IEnumerable<Component>;
            components.AddRange(parts ?? []);
            if (value is not null)
                configuration.Add($"{key}={(parts is null ? Cell.TextOf(value) : string.Join('|', parts.Select(part => part.Provenance.Identity)))}");
        }

        Type[] code = [worker, .. components.SelectMany(component => component.Provenance.Code)];
        return new(
            string.Join(';', configuration),
            seed,
            Fingerprints.GetOrAdd(string.Join(' ', code.Select(type => type.TypeHandle.Value)), _ => CodeFingerprint.Of(code)),
            string.Join('+', components.SelectMany(component => component.Provenance.Data).Select(source => source.Digest)));
    }
}
