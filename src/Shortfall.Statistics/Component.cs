using Shortfall.Statistics.Specs;

namespace Shortfall.Statistics;

/// <summary>
/// Something that a spec names, such as a distribution or an estimator. Immutable, and safe to share between threads.
/// </summary>
public abstract class Component
{
    private protected Component() { }

    /// <summary>Set by the <see cref="Resolver"/> that creates it.</summary>
    internal ComponentIdentity Identity
    {
        get => field ?? ComponentIdentity.Unnamed(GetType());
        set;
    }

    /// <summary>What its definition says that it is, in one line. Set along with the identity.</summary>
    internal string Summary { get; set; } = "";

    /// <summary>The data file that this component itself has read, if any.</summary>
    internal virtual DataSource? Source => null;

    /// <summary>The user's code that this component itself runs, if any.</summary>
    internal virtual CodeSource? UserCode => null;

    /// <summary>Whether it helps to seed the random stream of a spec in which it is nested.</summary>
    internal virtual bool SeedsOuterStream => true;

    /// <summary>The canonical spec, such as <c>student-t(df=4,scale=2)</c>.</summary>
    public sealed override string ToString() => Identity.Spec;
}
