using Shortfall.Scripts.Workers;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Components;

/// <summary>A metric in R or Python. A worker gets its rows once, and makes the resamples of them.</summary>
internal sealed class ScriptMetric(ScriptFunction function, string? goal) : UserMetric
{
    private const string GoalKey = "goal";

    public override string? Goal => goal;

    internal override CodeSource UserCode => function.Script.Code;

    private IReadOnlyList<string> Parameters => field ??= function.Script.Source.ParametersOf(function.Call.Name);

    public static Definition Define(ScriptFolder scripts) =>
        new(
            ScriptFunction.SpecName,
            "Your R or Python function of a cell's replications; further keys are passed to it",
            [
                .. ScriptFunction.Parameters,
                Parameter.Choice(GoalKey, ["low", "high", "zero"]).Optional() with
                {
                    Role = ParameterRole.SettingOutsideStream,
                },
            ],
            given => new ScriptMetric(
                ScriptFunction.Read(given, FunctionRole.Metric, scripts),
                given.Has(GoalKey) ? given.Text(GoalKey) : null
            )
        )
        {
            TakesFurtherKeys = true,
        };

    // A function that another one has made has no list of parameters to read.
    public override bool Takes(string name) =>
        Parameters.Count > 0 ? Parameters.Contains(name) : function.Script.Source.Mentions(name);

    public override IReadOnlyList<MetricValue> Evaluate(
        MetricInput input,
        IReadOnlyList<double[]> resamples,
        ulong seed
    )
    {
        var streams = StreamKey.Of(seed, $"metric;{Identity.Stream}");
        var batch = new Batch(function.Call, input.Tail, n: resamples[0].Length, Batch.OneEmptyCase) { Table = input };
        foreach (var (index, copies) in resamples.Index())
            batch.Add(CallSeed.OfStream(streams, index), copies);
        var results = function.Script.Call(batch);
        return [.. Enumerable.Range(0, resamples.Count).Select(results.MetricOf)];
    }
}
