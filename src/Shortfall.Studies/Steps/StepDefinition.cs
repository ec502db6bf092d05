using Shortfall.Scripts.Components;

namespace Shortfall.Studies.Steps;

/// <summary>A step as its manifest gives it.</summary>
internal sealed record StepDefinition(string Name, ScriptStep Function, IReadOnlyList<Need> Needs);

/// <summary>An entry of a step's <c>needs</c>, such as <c>results</c> or <c>other-study/spread</c>.</summary>
/// <param name="Text">As it is written. The function finds the input under this name.</param>
/// <param name="Study">The name of the study that has it, which may be the step's own.</param>
/// <param name="Name"><see cref="Results"/>, <see cref="Replications"/>, or the name of a step.</param>
public sealed record Need(string Text, string Study, string Name, Place Place)
{
    internal const string Results = "results";
    internal const string Replications = "replications";
}
