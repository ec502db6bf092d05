using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Scripts.Components;
using Shortfall.Statistics;
using Shortfall.Studies.Steps;

namespace Shortfall.Studies.StepNodes;

/// <summary>A node that a step can read.</summary>
internal interface IStepInput
{
    /// <summary>Writes its files into an empty folder.</summary>
    /// <param name="state">Its own.</param>
    /// <returns>The path that the step gets.</returns>
    string WriteInto(string folder, NodeState state, ArtifactStore store);
}

/// <summary>The node of a user's step. Its artifact is a <see cref="StepArtifact"/>.</summary>
public sealed class Step : Node, IStepInput
{
    private readonly StepDefinition definition;
    private readonly Tail tail;

    /// <param name="inputs">One for each of its needs.</param>
    internal Step(StepDefinition definition, Tail tail, Recipe recipe, IReadOnlyList<Node> inputs)
        : base(StepKind, definition.Name, recipe, inputs)
    {
        this.definition = definition;
        this.tail = tail;
    }

    /// <summary>Nothing is known of it, but that an interpreter has to start.</summary>
    public override double Seconds => 1;

    private static NodeKind StepKind { get; } =
        new(Stage.Steps, noun: "step", verb: "run the step")
        {
            Describe = steps =>
                $"the {(steps.Count == 1 ? "step" : "steps")} {English.List([.. steps.Select(step => step.Name)])}",
        };

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation)
    {
        var files = definition.Function.Run([.. definition.Needs.Zip(work.Inputs, InputOf)], tail, Recipe.Seed);
        return [StepArtifact.Of(files)];

        StepInput InputOf(Need need, NodeState input) =>
            new(need.Text, folder => ((IStepInput)input.Node).WriteInto(folder, input, store));
    }

    string IStepInput.WriteInto(string folder, NodeState state, ArtifactStore store)
    {
        foreach (var file in StepArtifact.FilesIn(state.Read(store)))
            AtomicFile.Write(Path.Combine(folder, file.Path), file.Content);
        return folder;
    }
}
