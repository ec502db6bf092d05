using System.Security.Cryptography;
using System.Text;
using Shortfall.Graph;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Store;
using Shortfall.Studies.Exports;
using Shortfall.Studies.Kinds.Planning;
using Shortfall.Studies.Reporting;
using Shortfall.Studies.Steps;

namespace Shortfall.Studies.StepNodes;

/// <summary>
/// A study's results or replications as a CSV file, for steps to read. The file is cheap to write again, so the
/// artifact holds only its digest. That is what keys the steps: they run again only if a byte of the file changes.
/// </summary>
public abstract class ExportNode : Node, IStepInput
{
    private readonly string fileName;

    private ExportNode(Need need, Recipe recipe, IReadOnlyList<Node> inputs)
        : base(ExportKind, need.Text, recipe, inputs) => fileName = $"{need.Name}.csv";

    private static NodeKind ExportKind { get; } =
        new(Stage.Steps, noun: "export", verb: "export")
        {
            Describe = exports => $"the export of {English.List([.. exports.Select(export => export.Name)])}",
            IsCounted = false,
        };

    public override IReadOnlyList<Frame> Run(Work work, ArtifactStore store, CancellationToken cancellation)
    {
        using var hash = SHA256.Create();
        using (var hashing = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
            Write(hashing, work.Inputs, store);
        string[] digest = [Convert.ToHexStringLower(hash.Hash!)];
        return [new Frame([("sha256", digest)])];
    }

    string IStepInput.WriteInto(string folder, NodeState state, ArtifactStore store)
    {
        var path = Path.Combine(folder, fileName);
        using var file = File.Create(path);
        Write(file, state.Inputs, store);
        return path;
    }

    /// <param name="need">Names the results or the replications of <paramref name="study"/>.</param>
    internal static ExportNode Of(Study study, Need need)
    {
        if (need.Name == Need.Results)
            return new OfResults(study, need);
        if (study.Simulations().Count == 0)
            throw need.Place.Error($"{study.Name} is a study of kind {study.Kind}, which has no replications");
        return new OfReplications(study, need);
    }

    private protected abstract void Write(Stream target, IReadOnlyList<NodeState> inputs, ArtifactStore store);

    /// <summary>Titles and layouts stay out of it, so that an edit of them does not even write the file.</summary>
    private static Recipe RecipeOf(Type export, Study study, Need need) =>
        new($"export={need.Name};labels={study.LabelsDigest}", Seed: 0, RecipeBuilder.CodeOf(export));

    private sealed class OfResults(Study study, Need need)
        : ExportNode(need, RecipeOf(typeof(OfResults), study, need), study.FinalSummaries())
    {
        private protected override void Write(Stream target, IReadOnlyList<NodeState> inputs, ArtifactStore store)
        {
            var results = study.Assemble([.. inputs.Select(input => input.Read(store))]);
            target.Write(Encoding.UTF8.GetBytes(ResultFiles.Results(results)));
        }
    }

    /// <summary>Each cell's summarizer gives its rows. So the recipe covers those of the summaries.</summary>
    private sealed class OfReplications(Study study, Need need)
        : ExportNode(
            need,
            RecipeOf(study, need),
            study.HasPrecision ? study.FinalSummaries() : SeriesOf(study.Summaries())
        )
    {
        private const double SecondsPerRow = 1e-6;

        public override double Seconds =>
            SecondsPerRow * SeriesOf(study.Summaries()).Sum(series => (double)series.Replications);

        /// <summary>Under a precision, only the final summaries can tell which series it reads.</summary>
        public override IReadOnlyList<Node> FurtherInputs(IReadOnlyList<NodeState> inputs) =>
            study.HasPrecision && inputs.Count == Inputs.Count
                ? SeriesOf(study.Cells(StatesIn(inputs)).Select(cell => cell.Summary))
                : [];

        private protected override void Write(Stream target, IReadOnlyList<NodeState> inputs, ArtifactStore store) =>
            CsvExport.Write(target, new ReplicationExport(study, StatesIn(inputs), store).Frames());

        private static List<Node> SeriesOf(IEnumerable<Summary> summaries) =>
            [.. summaries.SelectMany(summary => summary.Inputs).Distinct()];

        private static Func<Node, NodeState> StatesIn(IReadOnlyList<NodeState> inputs)
        {
            var stateByNode = inputs.ToDictionary(input => input.Node);
            return node => stateByNode[node];
        }

        private static Recipe RecipeOf(Study study, Need need)
        {
            var own = ExportNode.RecipeOf(typeof(OfReplications), study, need);
            var cells = study.Summaries().Select(summary => summary.Recipe).ToList();
            var settings = Digests.Of(cells.Select(cell => $"{cell.Configuration} {cell.Seed}"));
            return own with
            {
                Configuration = $"{own.Configuration};cells={settings}",
                Code = Digests.Of([own.Code, .. cells.Select(cell => cell.Code)]),
                Data = Digests.Of(cells.Select(cell => cell.Data)),
            };
        }
    }
}
