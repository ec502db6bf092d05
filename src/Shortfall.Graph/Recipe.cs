namespace Shortfall.Graph;

/// <summary>Everything, besides upstream artifacts, that decides an artifact's content.</summary>
/// <param name="Configuration">
/// Canonical text, such as <c>kind=accuracy;distribution=normal;n=250;level=0.99;method=historical</c>.
/// </param>
/// <param name="Code">
/// The fingerprint of the code that computes it. If users wrote some of that code, <see cref="UserCodeMark"/> and the
/// digest of their text follow.
/// </param>
/// <param name="Data">The digest of the users' data that it reads; empty if none.</param>
public sealed record Recipe(string Configuration, ulong Seed, string Code, string Data = "")
{
    public const char UserCodeMark = '+';

    /// <summary>The part of <see cref="Code"/> that is the same in every release and on every machine.</summary>
    public string UserCode
    {
        get
        {
            var parts = Code.Split(UserCodeMark, 2);
            return parts.Length == 2 ? parts[1] : "";
        }
    }
}
