using Shortfall.Scripts.Workers;
using Shortfall.Statistics;

namespace Shortfall.Scripts.Components;

/// <summary>
/// Asks a worker for the parameters of a user's function. That loads the script, so only code that is about to call
/// the function may ask.
/// </summary>
internal static class DeclaredParameters
{
    /// <summary>Stands for R's <c>...</c> and Python's <c>**kwargs</c>.</summary>
    public const string AnyKey = "...";

    /// <summary>Those of the names that the function declares.</summary>
    /// <exception cref="InputException">The script cannot be loaded, or has no such function.</exception>
    public static HashSet<string> Among(IReadOnlyList<string> names, Script script, string function)
    {
        var call = new FunctionCall(FunctionRole.Declared, function, Settings: []);
        var batch = new Batch(call, Tail.Lower, names.Count, Batch.OneEmptyCase)
        {
            Paths = [.. names.Select(name => (name, ""))],
        };
        batch.Add(seed: default, sample: []);
        var reply = script.Runner.WithWorker(function, worker => script.Runner.Ask(worker, batch));
        return [.. names.Where((_, index) => reply.Results[index] != 0)];
    }
}
