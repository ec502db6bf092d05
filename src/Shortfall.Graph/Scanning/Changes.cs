using Shortfall.Graph.Nodes;

namespace Shortfall.Graph.Scanning;

/// <summary>Compares a study with what it asked for last time.</summary>
internal sealed class Changes
{
    // A list, because nodes on different data files can have one configuration.
    private readonly Dictionary<(Stage Stage, string Configuration), List<RecordedNode>> previous;

    // The variants of every configuration that the study has dropped since. See Variants.
    private readonly HashSet<(Stage, string)> variantsOfDropped = [];

    // The stages that have kept none of their configurations.
    private readonly HashSet<Stage> replacedStages;

    private readonly IReadOnlyList<(string Path, string Digest)> previousFiles;

    public Changes(StudyGraph study, RunRecord? last)
    {
        previousFiles = last?.Files ?? [];
        var current = study.Nodes.Select(node => (node.Stage, node.Recipe.Configuration)).ToHashSet();
        previous = (last?.Nodes ?? [])
            .GroupBy(each => (each.Stage, each.Recipe.Configuration))
            .ToDictionary(group => group.Key, group => group.ToList());
        foreach (var (stage, dropped) in previous.Keys.Except(current))
            variantsOfDropped.UnionWith(Variants(dropped).Select(variant => (stage, variant)));

        replacedStages = [.. previous.Keys.Select(each => each.Stage)];
        replacedStages.ExceptWith(previous.Keys.Intersect(current).Select(each => each.Stage));
    }

    /// <summary>Null if the node is as it was, or is an addition.</summary>
    public Reason? Of(Node node)
    {
        var stage = node.Stage;
        var recipe = node.Recipe;
        if (!previous.TryGetValue((stage, recipe.Configuration), out var candidates))
        {
            var replaces =
                replacedStages.Contains(stage)
                || Variants(recipe.Configuration).Any(variant => variantsOfDropped.Contains((stage, variant)));
            return replaces ? Reason.Configuration : null;
        }

        var last = candidates.Find(each => each.Recipe.Data == recipe.Data) ?? candidates[0];
        if (last.Recipe.Seed != recipe.Seed)
            return Reason.Seed;
        if (last.Recipe.Data != recipe.Data)
            return Reason.Data;
        if (last.Recipe.Code != recipe.Code)
            return Reason.Code;

        // Further replications of a series are an addition. Any other node is computed anew for them.
        if (!node.Kind.IsDivisible && last.Replications != node.Replications)
            return Reason.Configuration;
        return null;
    }

    /// <summary>Whether the study asked for just this node last time.</summary>
    public bool Had(Node node) =>
        previous.GetValueOrDefault((node.Stage, node.Recipe.Configuration), []).Contains(RecordedNode.Of(node));

    /// <summary>False if the study has not run.</summary>
    public bool IsNewOrChanged(Node node) => previous.Count > 0 && !Had(node);

    /// <summary>False if no run has recorded the study's files.</summary>
    public bool HasChanged(StudyFile file) =>
        previousFiles.Count > 0 && !previousFiles.Contains((file.Path, file.Digest));

    /// <summary>
    /// The configuration itself, and the configuration without each one of its settings: <c>a=1;b=2</c> also gives
    /// <c>a=1</c> and <c>b=2</c>. Two configurations share a variant if one setting was changed, added or removed.
    /// </summary>
    private static IEnumerable<string> Variants(string configuration)
    {
        var settings = configuration.Split(';');
        return settings
            .Select((_, skipped) => string.Join(';', settings.Where((_, i) => i != skipped)))
            .Append(configuration);
    }
}
