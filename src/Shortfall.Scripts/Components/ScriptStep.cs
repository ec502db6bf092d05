using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Random;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Components;

/// <summary>What a step reads.</summary>
/// <param name="Name">Its key in the function's <c>inputs</c>.</param>
/// <param name="WriteInto">Writes it into an empty folder, and returns the path that the function gets.</param>
public sealed record StepInput(string Name, Func<string, string> WriteInto);

/// <summary>A user's function that reads some files, and writes its own into an empty folder.</summary>
public sealed class ScriptStep : Component
{
    private readonly ScriptFunction function;

    private ScriptStep(ScriptFunction function) => this.function = function;

    internal override CodeSource UserCode => function.Script.Code;

    /// <summary>
    /// Calls it in an interpreter of its own, so that nothing is left over from another step. It sees copies of its
    /// inputs, and they and its folder go with that interpreter.
    /// </summary>
    /// <returns>The files that it has written, in the order of their paths.</returns>
    /// <exception cref="InputException">The function fails, or writes what cannot be kept.</exception>
    public IReadOnlyList<OutputFile> Run(IReadOnlyList<StepInput> inputs, Tail tail, ulong seed) =>
        function.Script.Runner.WithOwnWorker(function.Call.Name, worker => RunIn(worker, inputs, tail, seed));

    internal static Definition Define(ScriptFolder scripts) =>
        new(
            ScriptFunction.SpecName,
            "Your R or Python function of inputs and out; further keys are passed to it",
            ScriptFunction.Parameters,
            given => new ScriptStep(ScriptFunction.Read(given, FunctionRole.Step, scripts))
        )
        {
            TakesFurtherKeys = true,
        };

    private List<OutputFile> RunIn(Worker worker, IReadOnlyList<StepInput> inputs, Tail tail, ulong seed)
    {
        var output = NewFolder(worker, "out");
        var paths = inputs.Select((input, index) => (input.Name, input.WriteInto(NewFolder(worker, $"in{index}"))));
        var batch = new Batch(function.Call, tail, n: 0, Batch.OneEmptyCase) { Paths = [("out", output), .. paths] };
        batch.Add(CallSeed.OfStream(new StreamKey(seed, Low: 0), replication: 0), sample: []);

        var script = function.Script;
        var reply = script.Runner.Ask(worker, batch);
        if (reply.Errors is [var error, ..])
            throw WorkerStopped.By(error, mayPass: false);
        var results = new BatchResults(reply, batch.ResultWidth, script.Source);
        script.Warn(listener: null, numbers: [], results.WarningsOf(call: 0));
        return WrittenFiles.In(output, cause => function.Place.Error($"'{function.Call.Name}' {cause}"));
    }

    private static string NewFolder(Worker worker, string name) =>
        Directory.CreateDirectory(Path.Combine(worker.Folder, name)).FullName;
}
