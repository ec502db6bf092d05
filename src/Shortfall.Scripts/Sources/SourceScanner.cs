using System.Text;
using System.Text.RegularExpressions;

namespace Shortfall.Scripts.Sources;

/// <summary>
/// Reads one language's source text without running it. It may name files that are never loaded, which costs a rerun at
/// worst. A file that it misses is refused when the script loads it.
/// </summary>
internal abstract partial class SourceScanner
{
    /// <summary>Stands for a parameter that takes any further keys, as <c>...</c> and <c>**keys</c> do.</summary>
    public const string AnyKeys = "...";

    /// <summary>Comments and string literals, which R and Python write nearly alike.</summary>
    [GeneratedRegex(
        """"
            \#[^\n]*
            | """(?<text>(?s:.*?))""" | '''(?<text>(?s:.*?))'''
            | "(?<text>(?:[^"\\]|\\(?s:.))*)" | '(?<text>(?:[^'\\]|\\(?s:.))*)'
            """",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CommentOrString { get; }

    /// <summary>The full paths of files that this one may load. They need not exist.</summary>
    /// <param name="folder">The folder of the file that has this text.</param>
    /// <param name="roots">
    /// The folders that the script loads from, its own first. The scanner adds those that the text adds.
    /// </param>
    public abstract IEnumerable<string> Candidates(string text, string folder, List<string> roots);

    /// <summary>The line on which a function is defined, or 0.</summary>
    public int LineOfDefinition(string text, string function)
    {
        var definition = Regex.Match(text, DefinitionPattern(Regex.Escape(function)), RegexOptions.Multiline);
        return definition.Success ? text.AsSpan(0, definition.Index).Count('\n') + 1 : 0;
    }

    /// <summary>The names of a function's parameters; null if the text does not define it.</summary>
    public List<string>? ParametersOf(string text, string function)
    {
        var code = WithoutCommentsAndStrings(text);
        var pattern = $@"(?:{DefinitionPattern(Regex.Escape(function))})\s*\(";
        var definition = Regex.Match(code, pattern, RegexOptions.Multiline);
        if (!definition.Success)
            return null;

        // A default value or a type may have brackets and commas of its own, which are left out.
        var outermost = new StringBuilder();
        var depth = 0;
        foreach (var symbol in code.AsSpan(definition.Index + definition.Length))
        {
            if (symbol is '(' or '[' or '{')
                depth++;
            else if (symbol is ')' or ']' or '}')
                depth--;
            else if (depth == 0)
                outermost.Append(symbol);
            if (depth < 0)
                break;
        }

        var names = outermost.ToString().Split(',').Select(parameter => parameter.Split('=', ':')[0].Trim());
        return [.. names.Select(name => name.StartsWith("**", StringComparison.Ordinal) ? AnyKeys : name)];
    }

    protected abstract string DefinitionPattern(string escapedName);

    protected static string WithoutCommentsAndStrings(string text) => CommentOrString.Replace(text, "");

    /// <summary>
    /// Each string literal, and each run of them joined as a path: <c>file.path("lib", "a.R")</c> gives lib/a.R too.
    /// </summary>
    protected static IEnumerable<string> PathsInStrings(string text)
    {
        List<string> run = [];
        var endOfLast = 0;
        foreach (Match match in CommentOrString.Matches(text))
        {
            var literal = match.Groups["text"];
            if (literal.Length is 0 or > 260 || literal.ValueSpan.ContainsAny('\0', '\n'))
                continue;
            var continuesRun = text.AsSpan(endOfLast, match.Index - endOfLast).Trim() is "," or "/" or "+";
            if (!continuesRun)
                run.Clear();
            endOfLast = match.Index + match.Length;
            run.Add(literal.Value.Replace('\\', '/'));
            for (var count = 1; count <= Math.Min(run.Count, 6); count++)
                yield return string.Join('/', run.TakeLast(count));
        }
    }

    /// <summary>
    /// The compiled code that string literals name by a relative path, also within a command that compiles it. A
    /// library
    /// whose source is named too is built by the script, so its bytes cannot be known before that has run.
    /// </summary>
    protected static IEnumerable<string> CompiledCodeInStrings(string text, IEnumerable<string> folders)
    {
        var paths = PathsInStrings(text)
            .SelectMany(literal => literal.Split(' ').Append(literal))
            .Where(path => !Path.IsPathRooted(path))
            .ToList();
        var sources = paths.FindAll(CompiledCode.IsSource);
        var libraries = paths.Where(path =>
            CompiledCode.IsLibrary(path) && !CompiledCode.HasSourceAmong(path, sources)
        );
        return sources.Concat(libraries).SelectMany(path => folders.Select(folder => Path.GetFullPath(path, folder)));
    }

    /// <summary>The files with this extension that string literals name, from any of these folders.</summary>
    protected static IEnumerable<string> FilesInStrings(string text, string extension, IEnumerable<string> folders) =>
        PathsInStrings(text)
            .Where(path => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            .SelectMany(path => folders.Select(folder => Path.GetFullPath(path, folder)));
}
