namespace Shortfall.EndToEnd.Tests.CycleExample.Iterators;

internal static class UserInIterator
{
    public static IEnumerable<object> Items()
    {
        yield return typeof(UserInSignature);
    }
}
