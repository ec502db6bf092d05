using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Distributions;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Generators;
using Shortfall.Statistics.Processes;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Samples;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Components;

/// <summary>A user's function of n that returns a sample, in time order.</summary>
/// <param name="truth">A function of the level that returns the true ES; without one, the truth is simulated.</param>
/// <param name="innovation">Null unless the function also returns its state: each day's mean and scale.</param>
internal sealed class ScriptGenerator(ScriptFunction draw, ScriptFunction? truth, Innovation? innovation)
    : DataGenerator
{
    private const string InnovationKey = "innovation";
    private const string TruthKey = "truth";

    internal override CodeSource UserCode => draw.Script.Code;

    public static Definition Define(ScriptFolder scripts) =>
        new(
            ScriptFunction.SpecName,
            "Your R or Python function of n; further keys are passed to it",
            [
                .. ScriptFunction.Parameters,
                Parameter.Text(TruthKey).Optional() with
                {
                    Role = ParameterRole.SettingOutsideStream,
                },
                Parameter.Nested<Distribution>(InnovationKey).Optional() with
                {
                    Role = ParameterRole.SettingOutsideStream,
                },
            ],
            given => Create(given, scripts)
        )
        {
            TakesFurtherKeys = true,
            IsFurtherKey = (spec, argument) =>
                argument.Key == InnovationKey && ScriptFunction.GetsItself(spec, argument, scripts),
        };

    internal override Sampler Bind(Sample sample, StreamKey streams) =>
        innovation is null
            ? new ScriptSampler(draw, sample, streams)
            : new ScriptStateSampler(draw, innovation, sample, streams);

    internal override TruthSource TruthSourceOf(RiskTarget target)
    {
        if (target == RiskTarget.NextDay && innovation is not null)
            return TruthSource.PerReplication;
        return truth is null ? TruthSource.Simulated : TruthSource.Exact;
    }

    internal override string? WhyNotTail(Tail tail) => innovation?.Distribution.WhyNotTail(tail);

    internal override double ExactTruth(RiskMeasure measure)
    {
        if (truth is null)
        {
            throw draw.Place.Error(
                $"'{draw.Call.Name}' has no exact VaR or ES; name a function for them with {TruthKey}="
            );
        }

        var batch = new Batch(
            truth.Call,
            measure.Tail,
            n: 0,
            cases:
            [
                [ScriptFunction.NumberOf(measure.Level)],
            ]
        );
        batch.Add(seed: default, sample: []);
        var results = truth.Script.Call(batch);
        truth.Script.Warn(listener: null, numbers: [], results.WarningsOf(call: 0));
        var risk = results.EstimateOf(call: 0);
        if (risk.Failure != Failure.None)
            throw truth.Place.Error($"'{truth.Call.Name}' gave no true value at level {measure.Level}: {risk.Message}");
        if (measure.IsShortfall)
            return risk.ExpectedShortfall;
        return risk.LacksValueAtRisk ? throw new InputException(truth.LacksValueAtRisk) : risk.ValueAtRisk;
    }

    // Nothing is known of the tail, so no result is marked as lacking a moment.
    internal override double MarginalTailIndex(Tail tail) => double.PositiveInfinity;

    internal override double Seconds(int n) => ScriptFunction.Seconds(n);

    private static ScriptGenerator Create(Arguments given, ScriptFolder scripts)
    {
        var draw = ScriptFunction.Read(given, FunctionRole.Generator, scripts);
        var hasState = given.Has(InnovationKey) && !given.Further.Any(setting => setting.Key == InnovationKey);
        var innovation = hasState ? Innovation.From(given) : null;
        if (hasState)
            draw = draw with { Call = draw.Call with { Role = FunctionRole.Process } };
        if (!given.Has(TruthKey))
            return new ScriptGenerator(draw, truth: null, innovation);
        var call = new FunctionCall(FunctionRole.Truth, given.Text(TruthKey), draw.Call.Settings);
        return new ScriptGenerator(draw, new ScriptFunction(draw.Script, call), innovation);
    }
}
