using System.Collections;
using System.Numerics;
using Scriban.Syntax;

namespace Shortfall.Documents.Templates;

/// <summary>
/// What one run of a user's template may spend, so that a template that loops or grows without end is stopped.
/// docs/templates.md has the main limits.
/// </summary>
internal sealed class TemplateBudget(int steps)
{
    public const int Steps = 20_000_000;
    public const int Characters = 100_000_000;

    private const int ListItems = 5_000_000;
    private const int NumberBits = 10_000;
    private const int Seconds = 60;

    // Building a long text or list counts as many steps.
    private const int CharactersPerStep = 100;
    private const int ItemsPerStep = 10;

    private readonly long deadline = Environment.TickCount64 + Seconds * 1000;
    private long spent;

    /// <summary>Pays for evaluating one node of the template.</summary>
    /// <returns>Which limit has been passed; null if none.</returns>
    public string? Spend(ScriptNode node, object? result)
    {
        spent++;
        if (node is ScriptBinaryExpression or ScriptFunctionCall or ScriptPipeCall or ScriptAssignExpression)
            spent += StepsToBuild(result);

        if (result is ICollection { Count: > ListItems })
            return $"a list has grown past {ListItems:N0} items";
        if (result is BigInteger number && number.GetBitLength() > NumberBits)
            return $"a number has grown past {NumberBits:N0} bits";
        if (spent > steps)
            return $"the template was stopped after {steps:N0} steps; look for a loop that never ends";
        if (Environment.TickCount64 > deadline)
            return $"the template was stopped after {Seconds} seconds; look for a loop that never ends";
        return null;
    }

    private static int StepsToBuild(object? result) =>
        result switch
        {
            string text => text.Length / CharactersPerStep,
            ICollection list => list.Count / ItemsPerStep,
            _ => 0,
        };
}
