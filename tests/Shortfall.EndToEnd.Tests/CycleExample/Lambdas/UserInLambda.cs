using Shortfall.EndToEnd.Tests.CycleExample.Iterators;

namespace Shortfall.EndToEnd.Tests.CycleExample.Lambdas;

internal sealed class UserInLambda
{
    public static Func<object> Later() => () => UserInIterator.Items();
}
