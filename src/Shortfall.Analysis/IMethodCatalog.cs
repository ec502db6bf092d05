using Shortfall.Statistics;

namespace Shortfall.Analysis;

/// <summary>The estimators and intervals that a spec can name. The caller decides whether scripts are among them.</summary>
public interface IMethodCatalog
{
    /// <summary>Call it through <see cref="CommandText.Parse"/>, which words the error of a bad spec.</summary>
    T Create<T>(string spec)
        where T : Component;

    /// <summary>One line on what the method is, as <c>shortfall list</c> shows it.</summary>
    string SummaryOf<T>(T method)
        where T : Component;
}
