using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Backtesting.Rolling;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Components;

/// <summary>A user's function of a sample and a level that returns the ES, or the VaR and the ES.</summary>
/// <remarks>It may have a fit and a cdf; see <see cref="ForecasterFunctions"/>.</remarks>
internal sealed class ScriptEstimator(ScriptFunction function) : Estimator
{
    internal override CodeSource UserCode => function.Script.Code;

    // An interval then has the stream that it has with its default estimator, and so the same resamples.
    internal override bool SeedsOuterStream => false;

    internal override bool SharesTailResamples => true;

    internal override string WhyNoValueAtRisk => function.LacksValueAtRisk;

    internal override bool HasOwnCdf => Resolved.Call.Has(ForecasterFunctions.Cdf);

    // A report asks, and must not start an interpreter. So the spec and the script's text decide.
    internal override bool LacksFit =>
        !ForecasterFunctions.MayName(function.Call, ForecasterFunctions.Fit)
        || function.Script.Source.ParametersOf(function.Call.Name).Contains(ForecasterFunctions.Fit);

    /// <summary>The first use may load the script.</summary>
    private ScriptFunction Resolved => field ??= ForecasterFunctions.Resolve(function);

    public static Definition Define(ScriptFolder scripts) =>
        new(
            ScriptFunction.SpecName,
            "Your R or Python function of x and level; further keys are passed to it",
            ScriptFunction.Parameters,
            given => new ScriptEstimator(ScriptFunction.Read(given, FunctionRole.Estimator, scripts))
        )
        {
            TakesFurtherKeys = true,
        };

    internal override Evaluator Bind(Sample sample, IReadOnlyList<Level> levels) =>
        Queue(sample, levels, sink: (_, _) => { }).EvaluateNow;

    internal override SampleQueue BindQueue(
        Sample sample,
        Sample? parent,
        IReadOnlyList<Level> levels,
        ResultSink<Estimate> sink
    ) => Queue(sample, levels, sink);

    internal override RollingForecaster? BindRolling(RollingMethod method, IReadOnlyList<Level> levels, Tail tail) =>
        Resolved.Call.Companions.Count == 0 ? null : new ScriptForecaster(Resolved, method, levels, tail);

    internal override double Seconds(int n) => ScriptFunction.Seconds(n);

    private ScriptQueue<Estimate> Queue(Sample sample, IReadOnlyList<Level> levels, ResultSink<Estimate> sink)
    {
        var cases = levels.Select(level => new[] { ScriptFunction.NumberOf(level) });
        return new ScriptQueue<Estimate>(Resolved, sample, cases, (results, call) => results.EstimateOf(call), sink);
    }
}
