using Shortfall.Graph.Nodes;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Steps;

namespace Shortfall.Studies.StepNodes;

/// <summary>Makes the nodes of some studies' steps, and joins each to what it needs, in whichever study.</summary>
public sealed class StepPlan
{
    private readonly Dictionary<string, Study> studyByName;
    private readonly Dictionary<(string Study, string Name), Node> nodeByName = [];
    private readonly List<(Study Owner, Node Node)> planned = [];

    // The steps whose needs are being planned. Each needs the next.
    private readonly List<(string Study, string Name)> waiting = [];

    /// <param name="studies">With a study, every study that its <see cref="Study.Needs"/> name.</param>
    /// <exception cref="InputException">A step needs what does not exist, or needs itself.</exception>
    public StepPlan(IReadOnlyList<Study> studies)
    {
        studyByName = studies.ToDictionary(study => study.Name);
        foreach (var study in studies)
        {
            foreach (var step in study.Steps)
                StepOf(study, step);
        }
    }

    /// <summary>The study's steps and the exports that they read, each after its inputs.</summary>
    public IEnumerable<Node> NodesOf(Study study) =>
        planned.Where(each => each.Owner == study).Select(each => each.Node);

    /// <summary>In the order of its manifest.</summary>
    public IReadOnlyList<StepNode> StepsOf(Study study) =>
        studyByName.ContainsKey(study.Name) ? [.. study.Steps.Select(step => (StepNode)StepOf(study, step))] : [];

    private Node StepOf(Study study, StepDefinition step)
    {
        if (nodeByName.TryGetValue((study.Name, step.Name), out var known))
            return known;

        waiting.Add((study.Name, step.Name));
        var inputs = step.Needs.Select(need => InputOf(study, need)).ToList();
        waiting.RemoveAt(waiting.Count - 1);

        // The step's own name is left out, so that renaming it runs nothing.
        var recipes = new RecipeBuilder("step");
        var needs = string.Join('|', step.Needs.Select(need => need.Text));
        var recipe = recipes.For(
            step.Function,
            study.Seed,
            ("run", step.Function),
            ("needs", needs),
            ("tail", study.Tail)
        );
        return Add(
            study,
            new StepNode(step, study.Tail, recipe, inputs) { Files = recipes.Files, UserCode = recipes.UserCode }
        );
    }

    private Node InputOf(Study reader, Need need)
    {
        var source = studyByName[need.Study];
        StepReader.CheckOffered(need, source.Steps);
        if (source.Steps.FirstOrDefault(step => step.Name == need.Name) is { } needed)
        {
            RefuseCycle(reader, need);
            return StepOf(source, needed);
        }

        // An export belongs to its reader, so a study's nodes do not depend on who reads it.
        return nodeByName.GetValueOrDefault((reader.Name, need.Text)) ?? Add(reader, ExportNode.Of(source, need));
    }

    private void RefuseCycle(Study reader, Need need)
    {
        var start = waiting.IndexOf((need.Study, need.Name));
        if (start < 0)
            return;
        var names = waiting[start..]
            .Prepend(waiting[^1])
            .Select(step => step.Study == reader.Name ? step.Name : $"{step.Study}/{step.Name}")
            .ToList();
        throw need.Place.Error($"the steps form a cycle: {names[0]} needs {string.Join(", which needs ", names[1..])}");
    }

    private Node Add(Study owner, Node node)
    {
        nodeByName[(owner.Name, node.Name)] = node;
        planned.Add((owner, node));
        return node;
    }
}
