namespace Shortfall.Scripts.Sources;

/// <summary>
/// Finds what an R script may load: every R file and all compiled code that one of its strings names.
/// </summary>
internal sealed class RScanner : SourceScanner
{
    public override IEnumerable<string> Candidates(string text, string folder, List<string> roots) =>
        FilesInStrings(text, ".R", [roots[0], folder]).Concat(CompiledCodeInStrings(text, [roots[0], folder]));

    protected override string DefinitionPattern(string escapedName) =>
        $@"^[ \t]*`?{escapedName}`?\s*(<-|=)\s*(function|\\)";
}
