namespace Shortfall.Pipeline.Archives;

/// <summary>Something that is wrong with an archive.</summary>
/// <param name="File">The name of the file in the archive, or empty if it concerns the archive as a whole.</param>
/// <param name="Cause">Continues a sentence that starts with the file's name.</param>
public sealed record Problem(string File, string Cause)
{
    public static Problem OfWholeArchive(string cause) => new Problem(File: "", cause);

    public override string ToString() => File == "" ? Cause : $"{File} {Cause}";
}
