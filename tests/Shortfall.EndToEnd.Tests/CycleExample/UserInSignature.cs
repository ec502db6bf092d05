using Shortfall.EndToEnd.Tests.CycleExample.Lambdas;

namespace Shortfall.EndToEnd.Tests.CycleExample;

/// <summary>This folder and its two subfolders form a cycle, for <see cref="FolderCycleTests"/> to find.</summary>
internal static class UserInSignature
{
    public static bool IsMissing(List<UserInLambda[]>? items) => items is null;
}
