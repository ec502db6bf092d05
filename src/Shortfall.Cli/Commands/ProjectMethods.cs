using Shortfall.Analysis;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;
using Shortfall.Studies;

namespace Shortfall.Cli.Commands;

/// <summary>Lets <c>estimate</c> and <c>backtest</c> name all that a manifest in this folder could.</summary>
internal sealed class ProjectMethods(string folder, Action<string>? warn = null) : IMethodCatalog
{
    private readonly Resolver catalog = ProjectCatalog.For(folder, warn);

    public T Create<T>(string spec)
        where T : Component => catalog.Create<T>(spec);

    public string SummaryOf<T>(T method)
        where T : Component
    {
        var name = Spec.Parse(method.ToString()).Name;
        return catalog.DefinitionsOf(typeof(T)).First(definition => definition.Name == name).Summary;
    }
}
