using Shortfall.Scripts.Components;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Tests.Kinds.UserMetrics;

/// <summary>Metrics that run in this process, behind the interface that scripts have.</summary>
internal static class StandInMetrics
{
    /// <summary>Reads a manifest in which <c>own(goal=...)</c> stands for the function.</summary>
    /// <param name="takes">The names of the columns that it gets, in this order.</param>
    public static Study Read(string manifest, string[] takes, Func<double[][], double> function)
    {
        var goal = Parameter.Choice("goal", ["low", "high", "zero"]);
        var own = new Definition("own", "", [goal], given => new StandIn(given.Text("goal"), takes, function));
        var catalog = new Resolver([.. Catalog.Standard.Categories, new Category(typeof(UserMetric), "metric", [own])]);
        using var folder = new ScratchFolder();
        return StudyReader.Read(folder.Write("study.yaml", manifest), catalog);
    }

    private sealed class StandIn(string goal, string[] takes, Func<double[][], double> function) : UserMetric
    {
        public override string Goal => goal;

        public override bool Takes(string name) => takes.Contains(name);

        public override IReadOnlyList<MetricValue> Evaluate(
            MetricInput input,
            IReadOnlyList<double[]> resamples,
            ulong seed
        )
        {
            var replications = input.Columns[0].Values;
            var columns = Array.ConvertAll(takes, name => input.Columns.Single(column => column.Name == name).Values);
            return [.. resamples.Select(Call)];

            MetricValue Call(double[] copies)
            {
                List<int> rows = [];
                for (var row = 0; row < replications.Length; row++)
                    rows.AddRange(Enumerable.Repeat(row, (int)copies[(int)replications[row] % copies.Length]));
                var value = function(
                    Array.ConvertAll(columns, column => rows.ConvertAll(row => column[row]).ToArray())
                );
                return new MetricValue(value, double.IsNaN(value) ? "no number" : null, Warnings: []);
            }
        }
    }
}
